import { DevalueError, stringify } from "devalue";
import type { Props } from "../shared/props.ts";
import type { Site, Slots } from "./page.ts";
import { isPlain, pick, type Reads } from "./pick.ts";

/** What a component's browser code needs from the build. */
export interface Needs {
  readonly name: string;
  /** Names the component in the page's script. */
  readonly key: string;
  readonly props?: Reads;
  readonly loads?: Reads;
  /** The slots that it may have to create. */
  readonly slots?: readonly string[];
}

export interface Instance {
  readonly site: Site;
  readonly props: Props;
  readonly slots?: Slots;
  readonly loads?: unknown[];
  readonly owned?: boolean;
}

/** Renders each slot that may have to be sent at most once, and notes its HTML for the payload. */
export function rememberSlots(slots: Slots, { slots: names = [] }: Needs): Slots {
  const remembered = { ...slots };
  for (const name of names) {
    const slot = slots[name];
    let html: string | Promise<string> | undefined;
    if (slot && !slot.live) remembered[name] = (site) => (html ??= slot(site));
  }
  return remembered;
}

/** Puts a component's frame around its HTML, with the values that its browser code reads. */
export async function framed(html: string, needs: Needs, { site, props, slots, loads, owned }: Instance) {
  const values: Record<string, unknown> = {};
  const reads: Record<string, Reads> = {};
  if (needs.props && !owned) [values.props, reads.props] = [props, needs.props];
  if (needs.loads) [values.loads, reads.loads] = [loads, needs.loads];
  const payload = pick(values, reads) as Record<string, unknown>;

  for (const name of needs.slots ?? []) {
    const slot = slots?.[name];
    if (slot && !slot.live) ((payload.slots ??= {}) as Record<string, string>)[name] = await slot(site);
  }
  if (!owned) site.page.hasIslands = true;
  return `<!--@[${owned ? "" : "*"}${needs.key}${serialize(payload, needs.name)}-->${html}<!--@]-->`;
}

function serialize(payload: Record<string, unknown>, component: string): string {
  if (Object.keys(payload).length === 0) return "";
  let json: string;
  try {
    json = fitsJson(payload, new Set()) ? JSON.stringify(payload) : `{"rich":${stringify(payload)}}`;
  } catch (error) {
    if (!(error instanceof DevalueError)) throw error;
    const what = error.path.replace(/^\.loads\[\d+\]/, "load()").replace(/^\./, "");
    throw new TypeError(
      `The browser code of <${component}> reads \`${what}\`, which cannot be sent from the build: ${error.message}. ` +
        "Pass plain data, or make the value inside the component.",
    );
  }
  // Nothing in it may end the comment, or an element of raw text around it.
  return json.replaceAll("<", "\\u003c").replaceAll(">", "\\u003e");
}

function fitsJson(value: unknown, seen: Set<unknown>): boolean {
  if (value === null || typeof value === "string" || typeof value === "boolean") return true;
  if (typeof value === "number") return Number.isFinite(value) && !Object.is(value, -0);
  if (!isPlain(value) || seen.has(value)) return false;
  seen.add(value);
  return (Array.isArray(value) ? [...(value as unknown[])] : Object.values(value)).every((part) =>
    fitsJson(part, seen),
  );
}
