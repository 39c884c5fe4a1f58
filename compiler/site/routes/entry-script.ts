import type { Project } from "../../analyze/project.ts";
import type { ComponentSummary } from "../../analyze/summary.ts";
import { emitEntry } from "../../emit/entry.ts";
import type { OutletMode } from "./navigation.ts";
import type { RouteLevel } from "./route.ts";

const router = "lspa/internal/router";

/** The parts of the router that a page's script holds. */
export interface EntryNeeds {
  /** How client navigation shows the next page, if the site has it. */
  readonly outlet: OutletMode | undefined;
  /** The page may be fetched again and updated in place: by `refresh()`, or after a form has been sent. */
  readonly refreshes: boolean;
  /** It has guards, or is a redirect. */
  readonly guarded: boolean;
  /** Leads `/#/about` to `/about`. */
  readonly followsHash: boolean;
  /** The attributes of `<html>` or `<body>` may change while the page is shown. */
  readonly followsRoot: boolean;
  /** On `404.html`: looks for an open route that matches the URL. */
  readonly opensRoutes: boolean;
  /** In the frame of an open route: the levels to create, and the key of the island that does it. */
  readonly created?: { readonly key: string; readonly levels: readonly RouteLevel[] } | undefined;
}

/** The entry module of a page whose prerendered components these are; `undefined` if it needs none. */
export function entryScript(project: Project, components: readonly string[], needs: EntryNeeds): string | undefined {
  const { outlet, refreshes, guarded, followsHash, opensRoutes, created } = needs;
  const islands = project.islandsOf(components);
  const startsLater = outlet !== undefined || refreshes || guarded || opensRoutes || created !== undefined;
  const registrar = { name: outlet === "patching" || refreshes ? "registerOwned" : "register", from: router };
  const below = project.below(components);
  const contents = {
    hasLazy: below.some(hasLazyChild),
    // A later page's islands may start in the frames that this page's script has read.
    hasPayloads: startsLater
      ? [...project.components.values()].some((one) => one.hasPayload || one.readsProps || hasLazyChild(one))
      : below.some(({ hasPayload }) => hasPayload) || islands.some(({ component }) => component.readsProps),
  };
  const lines = islands.length > 0 ? [emitEntry(islands, contents, startsLater ? registrar : undefined)] : [];

  const used: string[] = [];
  const use = (name: string): string => {
    used.push(name);
    return name;
  };
  if (created) {
    const levels = created.levels.map(({ component, props }, index) => {
      lines.push(`import Level${index} from ${JSON.stringify(component)};`);
      return `[Level${index}, ${JSON.stringify(props)}]`;
    });
    lines.push(`${use("registerCreated")}(${JSON.stringify(created.key)}, [${levels.join(", ")}]);`);
  }
  if (needs.followsRoot) lines.push(`${use("followRootAttributes")}();`);
  if (refreshes) lines.push(`${use("enableRefresh")}();`);
  let start = "";
  if (outlet) start = `${use("startRouter")}(${use(`${outlet}Outlet`)})`;
  else if (refreshes) start = `${use("startRefreshable")}(${use("patchingOutlet")})`;
  else if (startsLater && (islands.length > 0 || created)) start = `${use("startPage")}()`;
  const deferTo = (by: string): string => `${use(by)}(${start && `() => ${start}`})`;
  if (guarded) start = deferTo("guardPage");
  if (opensRoutes) start = deferTo("openRoutes");
  if (followsHash) start = deferTo("followHashLinks");
  if (start) lines.push(`${start};`);
  if (used.length > 0) lines.unshift(`import { ${used.join(", ")} } from "${router}";`);
  return lines.length > 0 ? lines.join("\n") : undefined;
}

function hasLazyChild({ children }: ComponentSummary): boolean {
  return children.some(({ lazy }) => lazy);
}
