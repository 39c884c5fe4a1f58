// Fits front matter to the props that layouts declare.
import type { Project } from "../../analyze/project.ts";
import type { SourceFolder } from "../project/folder.ts";
import { ListProps } from "./list-props.ts";
import type { Props, SiteRoute } from "./route.ts";

/**
 * Each layout's list props, by its path. The cache lasts as long as a project, which is replaced when any file changes.
 */
const known = new WeakMap<Project, Map<string, readonly string[]>>();

/** People write `tags: news` for a list of one. A layout that declares `tags: string[]` would loop over its letters. */
export function withLists(frontMatter: Props, { levels }: SiteRoute, project: Project, source: SourceFolder): Props {
  const names = levels.flatMap(({ component }) => listPropsOf(component, project, source));
  const single = names.filter((name) => frontMatter[name] != null && !Array.isArray(frontMatter[name]));
  if (single.length === 0) return frontMatter;
  return { ...frontMatter, ...Object.fromEntries(single.map((name) => [name, [frontMatter[name]]])) };
}

function listPropsOf(path: string, project: Project, source: SourceFolder): readonly string[] {
  const span = project.components.get(path)?.propsSpan;
  if (!span) return [];
  if (!known.has(project)) known.set(project, new Map());
  const byLayout = known.get(project)!;
  if (!byLayout.has(path)) byLayout.set(path, new ListProps(source).of(path, span));
  return byLayout.get(path)!;
}
