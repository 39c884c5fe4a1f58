// `<Image>` is completed by the build, so where the browser or a server renders it, it shows the original.
import { join } from "node:path";
import type { Project } from "../../analyze/project.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { builtInComponents } from "../project/library.ts";
import type { Site } from "../project/site.ts";
import type { RoutePlan } from "./plan.ts";
import { componentsOf } from "./table.ts";

const IMAGE = join(builtInComponents, "Image.lspa");

export function usesImageComponent(project: Project): boolean {
  return project.components.has(IMAGE);
}

export function resizesImages({ config }: Site, project: Project): boolean {
  return config.images.markdown || usesImageComponent(project);
}

export function unprocessedImages({ project, personal }: RoutePlan): Diagnostic[] {
  if (!usesImageComponent(project)) return [];
  const onDemand = new Set(project.below([...personal].flatMap(componentsOf)).map(({ path }) => path));
  return [...project.components.values()].flatMap(({ path, children }) => {
    if (!children.some((child) => child.path === IMAGE && (child.owned || onDemand.has(path)))) return [];
    const { file, plan } = project.planned(path);
    return [...plan.usages.values()].flatMap(({ node, targets }) => {
      const isOwned = plan.bindings.usages.get(node)?.mode === "owned";
      if (!targets.some(({ component }) => component.path === IMAGE) || !(isOwned || onDemand.has(path))) return [];
      return diagnose(file, node.tagSpan, "image_unprocessed", isOwned ? "browser" : "server", "");
    });
  });
}
