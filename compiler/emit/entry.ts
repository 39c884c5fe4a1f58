import type { Island } from "../analyze/page-contents.ts";
import { key, literal } from "../lower/code.ts";

const BROWSER = "lspa/internal/browser";

/** A page's script: it hands the table of its islands to `start`. */
export function emitEntry(islands: readonly Island[], start = { name: "hydrate", from: BROWSER }): string {
  const table = islands.map(
    (island, index) => `${key(island.key)}: ${island.client ? `clientOnly(Island${index})` : `Island${index}`}`,
  );
  return [
    `import { ${start.name} } from ${literal(start.from)};`,
    ...(islands.some(({ client }) => client) ? [`import { clientOnly } from ${literal(BROWSER)};`] : []),
    ...islands.map(({ component }, index) => `import Island${index} from ${literal(component.path)};`),
    `${start.name}({ ${table.join(", ")} });`,
  ].join("\n");
}
