import { FRAME_END, FRAME_START, ISLAND_START, LIVE_FRAME_END, markerHtml } from "../shared/markers.ts";
import type { Props } from "../shared/props.ts";
import type { Site, Slots } from "./page.ts";
import { pick, type Reads } from "./pick.ts";
import { serialize } from "./serialize.ts";

/** What a component's browser code needs from the build. */
export interface Needs {
  readonly name: string;
  /** Names the component in the page's script. */
  readonly key: string;
  readonly props?: Reads;
  /** By the index of the `load`. */
  readonly loads?: Reads;
  /** The slots that it may have to create. */
  readonly slots?: readonly string[];
  /** Its code reads only JSON. */
  readonly plain?: boolean;
  /** `l-client`: its frame holds a stand-in. */
  readonly client?: boolean;
}

/** One use of a component that ships. It gathers what the browser needs, and puts the frame around the HTML. */
export class Instance {
  /** A slot that may have to be sent is rendered only once. */
  readonly slots: Slots;
  readonly #needs: Needs;
  readonly #site: Site;
  readonly #owned: boolean;
  readonly #live: boolean;
  readonly #payload: { props?: Props; loads?: unknown[]; slots?: Record<string, string> } = {};

  /** `live`: browser code will run for this instance. */
  constructor(needs: Needs, props: Props, slots: Slots, site: Site, owned: boolean, live = true) {
    this.#needs = needs;
    this.#site = site;
    this.#owned = owned;
    this.#live = live;
    // Copied before setup can change them, since the browser runs setup again.
    const read = live && !owned && needs.props ? Object.entries(pick(props, needs.props) as Props) : [];
    const passed = read.filter(([, value]) => value !== undefined);
    if (passed.length > 0) this.#payload.props = Object.fromEntries(passed);

    this.slots = needs.slots ? { ...slots } : slots;
    for (const name of needs.slots ?? []) {
      const slot = slots[name];
      let html: string | Promise<string> | undefined;
      if (slot && !slot.live) this.slots[name] = (inner) => (html ??= slot(inner));
    }
  }

  /** Takes the result of a `load`. */
  keeper(index: number): (result: unknown) => void {
    const { loads } = this.#needs;
    const reads = loads === true ? true : loads?.[index];
    return (result) => {
      if (!reads || !this.#live) return;
      const kept = (this.#payload.loads ??= []);
      while (kept.length < index) kept.push(null);
      kept[index] = pick(result, reads);
    };
  }

  async frame(html: string): Promise<string> {
    if (!this.#live) return html;
    const { key, name, slots = [], plain, client } = this.#needs;
    for (const slotName of slots) {
      const slot = this.slots[slotName];
      if (slot && !slot.live) (this.#payload.slots ??= {})[slotName] = await slot(this.#site);
    }
    if (!this.#owned) this.#site.page.hasIslands = true;
    const json = Object.keys(this.#payload).length > 0 ? serialize(this.#payload, name, plain) : "";
    const start = markerHtml((this.#owned ? FRAME_START : ISLAND_START) + key + json);
    return start + html + markerHtml(client ? LIVE_FRAME_END : FRAME_END);
  }
}
