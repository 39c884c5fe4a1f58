import type { Project } from "../../analyze/project.ts";
import { emitEntry } from "../../emit/index.ts";
import type { RouteLevel } from "./route.ts";

/** The parts of the router that a page's script holds. */
export interface EntryNeeds {
  readonly navigates: boolean;
  readonly guarded: boolean;
  /** Leads `/#/about` to `/about`. */
  readonly followsHash: boolean;
  /** On `404.html`: looks for an open route that matches the URL. */
  readonly opensRoutes: boolean;
  /** In the frame of an open route: the levels to create. */
  readonly created: readonly RouteLevel[];
}

/** The entry module of a page with these components; `undefined` if it needs none. */
export function entryScript(project: Project, components: readonly string[], _needs: EntryNeeds): string | undefined {
  const islands = project.islandsOf(components);
  return islands.length > 0 ? emitEntry(islands, ({ path }) => path) : undefined;
}
