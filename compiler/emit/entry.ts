import { LAZY_KEY } from "../../runtime/shared/markers.ts";
import type { Island } from "../analyze/page-contents.ts";
import { key, literal } from "../lower/code.ts";

const BROWSER = "lspa/internal/browser";

export interface EntryContents {
  /** Some tag of the page has `l-lazy`. */
  readonly hasLazy: boolean;
  /** The build sends values to some component of the page. */
  readonly hasPayloads: boolean;
}

/** A page's script: it hands the table of its islands to `start`. */
export function emitEntry(
  islands: readonly Island[],
  { hasLazy, hasPayloads }: EntryContents,
  start = { name: "hydrate", from: BROWSER },
): string {
  const helpers = new Set<string>();
  const use = (name: string): string => {
    helpers.add(name);
    return name;
  };
  const imports: string[] = [];
  const table = islands.map((island, index) => {
    const path = literal(island.component.path);
    if (island.deferred)
      return `${key(island.key)}: ${use("deferred")}(() => import(${path})${island.client ? `, ${use("clientOnly")}` : ""})`;
    imports.push(`import Island${index} from ${path};`);
    return `${key(island.key)}: ${island.client ? `${use("clientOnly")}(Island${index})` : `Island${index}`}`;
  });
  if (hasLazy) table.push(`${key(LAZY_KEY)}: ${use("lazyIslands")}`);
  const features = hasPayloads || hasLazy ? [`${use("usePayloads")}();`] : [];
  return [
    `import { ${start.name} } from ${literal(start.from)};`,
    ...(helpers.size > 0 ? [`import { ${[...helpers].join(", ")} } from ${literal(BROWSER)};`] : []),
    ...imports,
    ...features,
    `${start.name}({ ${table.join(", ")} });`,
  ].join("\n");
}
