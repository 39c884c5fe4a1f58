import { FRAME_END, FRAME_START, ISLAND_START, LIVE_FRAME_END, markerHtml } from "../shared/markers.ts";
import type { Props } from "../shared/props.ts";
import type { RenderContext, RenderSlots } from "./page.ts";
import { Picker, type Reads } from "./pick.ts";
import { SentValues, type Taken } from "./sent-values.ts";
import { serialize, Unsendable, unsendableIn } from "./serialize.ts";

/** What a component's browser code needs from the build. */
export interface InstanceNeeds {
  readonly name: string;
  /** Names the component in the page's script. */
  readonly key: string;
  readonly props?: Reads;
  /** The slots that it may have to create. */
  readonly slots?: readonly string[];
  /** Its code reads only JSON. */
  readonly plain?: boolean;
  /** `l-client`: its frame holds a stand-in. */
  readonly client?: boolean;
  /** It ships only for what its setup does to other browser code, so a page that has none needs no script. */
  readonly passive?: boolean;
}

/** One use of a component that ships. It gathers what the browser needs, and puts the frame around the HTML. */
export class Instance {
  /** A slot that may have to be sent is rendered only once. */
  readonly slots: RenderSlots;
  readonly sent: SentValues;
  readonly #taken: Taken[] = [];
  readonly #needs: InstanceNeeds;
  readonly #context: RenderContext;
  readonly #owned: boolean;
  readonly #live: boolean;
  readonly #payload: { props?: Props; sent?: unknown[]; slots?: Record<string, string> } = {};

  /** `live`: browser code will run for this instance. */
  constructor(
    needs: InstanceNeeds,
    props: Props,
    slots: RenderSlots,
    context: RenderContext,
    owned: boolean,
    live = true,
  ) {
    this.#needs = needs;
    this.#context = context;
    this.#owned = owned;
    this.#live = live;
    const picker = live ? new Picker() : undefined;
    this.sent = new SentValues(picker, this.#taken);
    // Copied before setup can change them, since the browser runs setup again.
    const read = picker && !owned && needs.props ? Object.entries(picker.pick(props, needs.props) as Props) : [];
    const passed = read.filter(([, value]) => value !== undefined);
    if (passed.length > 0) this.#payload.props = Object.fromEntries(passed);

    this.slots = needs.slots ? { ...slots } : slots;
    for (const name of needs.slots ?? []) {
      const slot = slots[name];
      let html: string | Promise<string> | undefined;
      if (slot && !slot.live && !slot.takesValue) this.slots[name] = (inner) => (html ??= slot(inner));
    }
  }

  async frame(html: string): Promise<string> {
    if (!this.#live) return html;
    const { key, slots = [], client, passive } = this.#needs;
    for (const slotName of slots) {
      const slot = this.slots[slotName];
      if (!slot || slot.live) continue;
      this.#payload.slots ??= {};
      this.#payload.slots[slotName] = await slot(this.#context);
    }
    if (!this.#owned && !passive) this.#context.page.hasIslands = true;
    if (this.sent.values.length > 0) this.#payload.sent = this.sent.values;
    const json = Object.keys(this.#payload).length > 0 ? this.#serialized() : "";
    const start = markerHtml((this.#owned ? FRAME_START : ISLAND_START) + key + json);
    return start + html + markerHtml(client ? LIVE_FRAME_END : FRAME_END);
  }

  #serialized(): string {
    try {
      return serialize(this.#payload, this.#needs.plain);
    } catch (error) {
      if (!(error instanceof Unsendable)) throw error;
    }
    const { onSurprise } = this.#context.page;
    const props = { source: { name: "props" }, copy: this.#payload.props };
    for (const { source, copy } of [props, ...this.#taken] as Taken[]) {
      const found = unsendableIn(copy);
      if (found && source.spot && onSurprise) onSurprise("cannot be sent", source.spot);
      else if (found) throw found.explained(this.#needs.name, source.name);
    }
    // The page is going to be made again, from a plan that sends something else.
    return "";
  }
}
