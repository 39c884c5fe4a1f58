import type { PlannedComponent } from "../analyze/project.ts";
import type { Island } from "../analyze/ship/pages.ts";
import { key, literal } from "../lower/code.ts";

const BROWSER = "lspa/internal/browser";

/** A page's script: it hands the table of its islands to `start`. */
export function emitEntry(
  islands: readonly Island<PlannedComponent>[],
  specifierOf: (component: PlannedComponent) => string,
  start = { name: "hydrate", from: BROWSER },
): string {
  const table = islands.map(
    (island, index) => `${key(island.key)}: ${island.client ? `clientOnly(Island${index})` : `Island${index}`}`,
  );
  return [
    `import { ${start.name} } from ${literal(start.from)};`,
    ...(islands.some(({ client }) => client) ? [`import { clientOnly } from ${literal(BROWSER)};`] : []),
    ...islands.map(({ component }, index) => `import Island${index} from ${literal(specifierOf(component))};`),
    `${start.name}({ ${table.join(", ")} });`,
  ].join("\n");
}
