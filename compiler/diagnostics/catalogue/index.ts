import { checkEntries } from "./check.ts";
import { contentEntries } from "./content.ts";
import { markupEntries } from "./markup.ts";
import { modulesEntries } from "./modules.ts";
import { routesEntries } from "./routes.ts";
import { scriptEntries } from "./script.ts";
import { serverEntries } from "./server.ts";
import { siteEntries } from "./site.ts";
import { watchEntries } from "./watch.ts";

/** Every diagnostic, by its code. A code names its subject first, and is never renamed or reused. */
export const catalogue = {
  ...markupEntries,
  ...scriptEntries,
  ...checkEntries,
  ...siteEntries,
  ...modulesEntries,
  ...routesEntries,
  ...contentEntries,
  ...serverEntries,
  ...watchEntries,
};
