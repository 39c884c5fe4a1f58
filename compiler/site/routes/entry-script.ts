import type { Project } from "../../analyze/project.ts";
import { emitEntry } from "../../emit/index.ts";
import type { RouteLevel } from "./route.ts";

const router = "lspa/internal/router";

/** The parts of the router that a page's script holds. */
export interface EntryNeeds {
  readonly navigates: boolean;
  readonly guarded: boolean;
  /** Leads `/#/about` to `/about`. */
  readonly followsHash: boolean;
  /** On `404.html`: looks for an open route that matches the URL. */
  readonly opensRoutes: boolean;
  /** In the frame of an open route: the levels to create, and the key of the island that does it. */
  readonly created?: { readonly key: string; readonly levels: readonly RouteLevel[] } | undefined;
}

/** The entry module of a page whose prerendered components these are; `undefined` if it needs none. */
export function entryScript(project: Project, components: readonly string[], needs: EntryNeeds): string | undefined {
  const { navigates, guarded, followsHash, opensRoutes, created } = needs;
  const islands = project.islandsOf(components);
  const startsLater = navigates || guarded || opensRoutes || created !== undefined;
  const lines: string[] = [];
  if (islands.length > 0) {
    lines.push(emitEntry(islands, ({ path }) => path, startsLater ? { name: "register", from: router } : undefined));
  }

  const used: string[] = [];
  const use = (name: string): string => (used.push(name), name);
  if (created) {
    const levels = created.levels.map(({ component, props }, index) => {
      lines.push(`import Level${index} from ${JSON.stringify(component)};`);
      return `[Level${index}, ${JSON.stringify(props)}]`;
    });
    lines.push(`${use("registerCreated")}(${JSON.stringify(created.key)}, [${levels.join(", ")}]);`);
  }
  if (startsLater) {
    let start = navigates ? `${use("startRouter")}()` : islands.length > 0 || created ? `${use("startPage")}()` : "";
    if (guarded) start = `${use("guardPage")}(${start && `() => ${start}`})`;
    if (opensRoutes) start = `${use("openRoutes")}(${start && `() => ${start}`})`;
    lines.push(`${start};`);
  }
  if (followsHash) lines.push(`${use("followHashLinks")}();`);
  if (used.length > 0) lines.unshift(`import { ${used.join(", ")} } from "${router}";`);
  return lines.length > 0 ? lines.join("\n") : undefined;
}
