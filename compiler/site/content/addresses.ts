// Where a Markdown page is served: by its `permalink`, by the config's `markdown.url`, or by where its file stands.
import { basename } from "node:path";
import { type PageAddress, readAddress } from "../project/page-path.ts";
import { decodeLeniently } from "../project/paths.ts";
import type { Site } from "../project/site.ts";
import type { Values } from "./front-matter.ts";
import { type PageFile, segmentsOfFile } from "./page-files.ts";
import type { ReportAtKey } from "./page-index.ts";

/** What other generators fill in: `/:year/:title`, `/{{ page.fileSlug }}/`. */
const PLACEHOLDER = /(?:^|[/-]):[a-z]|\{[{%]/;
const ELSEWHERE = /^(?:[a-z][a-z\d+.-]*:)?\/\//i;

/** `undefined` for a faulty one, which is reported. */
export function addressOf(site: Site, file: PageFile, values: Values, report: ReportAtKey): PageAddress | undefined {
  const { permalink } = values;
  if (typeof permalink === "string" && permalink !== "" && !PLACEHOLDER.test(permalink) && !ELSEWHERE.test(permalink)) {
    const address = checked(permalink, "permalink", report);
    if (address && !site.config.markdown.url) reportDisagreements(address, values, report);
    return address;
  }

  const natural = { path: `/${segmentsOfFile(file).join("/")}` };
  if (site.config.markdown.url) return configuredAddress(site, file, values, report, natural);
  if (permalink != null && permalink !== "") report("permalink", "page_address_ignored", "permalink", natural.path);
  reportDisagreements(natural, values, report);
  return natural;
}

/** The page's old addresses. */
export function aliasesOf({ aliases }: Values, own: PageAddress, report: ReportAtKey): PageAddress[] {
  if (aliases == null) return [];
  const addresses = [aliases].flat().flatMap((alias) => checked(alias, "aliases", report) ?? []);
  return [...new Map(addresses.map((address) => [address.path, address])).values()].filter(
    ({ path }) => path !== own.path,
  );
}

function configuredAddress(
  site: Site,
  file: PageFile,
  values: Values,
  report: ReportAtKey,
  natural: PageAddress,
): PageAddress | undefined {
  const name = [...file.folders, basename(file.path).normalize()].join("/");
  let written: unknown;
  try {
    written = site.config.markdown.url!({ file: name, frontMatter: structuredClone(values) });
  } catch (error) {
    report("", "markdown_hook_threw", "url", error instanceof Error ? error.message : String(error));
    return undefined;
  }
  return written == null ? natural : checked(written, "", report);
}

/** `key` is empty for what `markdown.url` has given. */
function checked(written: unknown, key: string, report: ReportAtKey): PageAddress | undefined {
  const isText = typeof written === "string" || typeof written === "number";
  const address = isText ? readAddress(String(written)) : "it is not a string";
  if (typeof address !== "string") return address;
  const shown = written instanceof Promise ? "a promise" : JSON.stringify(written);
  report(key, "page_address_invalid", key ? `\`${key}\`` : "`markdown.url`", shown, address);
  return undefined;
}

/** Other generators take the address from these keys. */
function reportDisagreements({ path }: PageAddress, values: Values, report: ReportAtKey): void {
  for (const key of ["slug", "url", "path"]) {
    const value = values[key];
    // A link to another site is data of the page, and no address for it.
    if ((typeof value !== "string" && typeof value !== "number") || ELSEWHERE.test(String(value))) continue;
    const wanted = `/${decodeLeniently(String(value)).normalize()}`.replace(/\/+/g, "/").replace(/(?<=.)\/$/, "");
    const agrees = key === "slug" ? path.endsWith(wanted) : path === wanted;
    if (!agrees && value !== "") report(key, "page_address_ignored", key, path);
  }
}
