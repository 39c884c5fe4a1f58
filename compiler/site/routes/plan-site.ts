// Analyses some routes and links their styles, waiting for plugins and style tools as needed.
import type { ProjectHost, ProjectOptions, RouteChain } from "../../analyze/host.ts";
import type { Project } from "../../analyze/project.ts";
import { keptSubjectsIn } from "../../analyze/whitespace/keepers.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import { ModuleHost } from "../modules/host.ts";
import { ImportedStyles } from "../modules/imported-styles.ts";
import type { Site } from "../project/site.ts";
import { postcssConfigPath } from "../styles/postcss-config.ts";
import { StyleLinker } from "../styles/route-styles.ts";
import type { LinkedCss } from "../styles/stylesheet.ts";
import type { RoutePlan } from "./plan.ts";

export interface RouteStyles<SiteRoute> {
  /** In cascade order. */
  readonly blocks: ReadonlyMap<SiteRoute, readonly LinkedCss[]>;
  /** Those stylesheets that make whitespace visible without the analysis having seen it. */
  readonly keepingWhitespace: readonly SourceFile[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface PlannedSite {
  readonly plan: RoutePlan;
  readonly styles: RouteStyles<RoutePlan["assets"][number]>;
  /** The diagnostics of the analysis and of the styles. */
  readonly diagnostics: readonly Diagnostic[];
}

/** `round` counts from 0. Within one, it is called again until all that the host is asked for has been loaded. */
export type Planner = (
  input: { readonly host: ProjectHost; readonly options: ProjectOptions },
  round: number,
) => RoutePlan;

/**
 * Only the analysis finds the stylesheets that scripts import. If one makes whitespace visible, a second round keeps
 * that whitespace. Passing such stylesheets from an earlier call as `expected` saves the second round.
 */
export async function planSite(
  site: Site,
  planner: Planner,
  expected: readonly SourceFile[] = [],
): Promise<PlannedSite> {
  const { source, options } = site;
  const host = new ModuleHost(site);
  await host.start();
  const planWith = (sheets: readonly SourceFile[], round: number): Promise<RoutePlan> => {
    const input = { host, options: { ...options, globalStyles: [...options.globalStyles, ...sheets] } };
    return source.derivations.settle(() => planner(input, round));
  };
  const subjectsOf = (sheets: readonly SourceFile[]): string =>
    JSON.stringify(sheets.flatMap(({ text }) => keptSubjectsIn(text)));

  let plan = await planWith(expected, 0);
  let styles = await linkStyles(site, plan.project, plan.assets);
  if (subjectsOf(styles.keepingWhitespace) !== subjectsOf(expected)) {
    plan = await planWith(styles.keepingWhitespace, 1);
    styles = await linkStyles(site, plan.project, plan.assets);
  }
  // PostCSS may know syntax that the analysis doubts.
  const analysed = plan.project.diagnostics.filter(
    ({ code }) => code !== "stylesheet_faulty" || !postcssConfigPath(source),
  );
  return { plan, styles, diagnostics: [...analysed, ...styles.diagnostics] };
}

export function linkStyles<SiteRoute extends Pick<RouteChain, "components">>(
  site: Site,
  project: Project,
  routes: readonly SiteRoute[],
): Promise<RouteStyles<SiteRoute>> {
  return site.source.derivations.settle(() => {
    const imported = new ImportedStyles(site, project);
    const { diagnostics } = imported;
    const linker = new StyleLinker(site, project, diagnostics);
    const blocks = new Map(
      routes.map((route) => [route, linker.blocksOf(route.components, imported.of(route.components))]),
    );
    return {
      blocks,
      diagnostics,
      keepingWhitespace: linker.unseen.filter(({ text }) => keptSubjectsIn(text).length > 0),
    };
  });
}
