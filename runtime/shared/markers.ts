// The comments by which browser code finds its nodes in prerendered HTML. Whatever writes or reads one imports it from here.
//   <!--@-->                   stands for the text after it, or in a template for a block
//   <!--@=input-->             the next element of that name, since an extension may put one of its own before it
//   <!--@_-->                  a text that is empty for now
//   <!--@[label--> … <!--@]--> a frame of its own: a block, a row, a component or a slot
//   <!--@[label{json}-->       the same, with values from the build

/** Matches a marker up to its JSON, and gives its kind and its label. Other comments do not match. */
export const MARKER_PARTS = /^@(.?)([^{]*)/;
export const KIND_START = "[";
export const KIND_END = "]";
/** Starts the label of an island. */
export const ISLAND = "*";

export const NEXT_NODE = "@";
export const EMPTY_TEXT = `${NEXT_NODE}_`;
/** Followed by the element's name. */
export const NEXT_ELEMENT = `${NEXT_NODE}=`;
export const FRAME_START = `${NEXT_NODE}${KIND_START}`;
export const FRAME_END = `${NEXT_NODE}${KIND_END}`;
/** Ends a frame whose content the browser decides, which client navigation must leave alone. */
export const LIVE_FRAME_END = `${FRAME_END}!`;
/** Followed by the island's key. With nothing after it, it starts a level of the route: a layout or the page. */
export const ISLAND_START = `${FRAME_START}${ISLAND}`;
/** The key of the island that holds back those within it, for `l-lazy`. */
export const LAZY_KEY = "$$lazy";
export const LEVEL_END = `${FRAME_END}/`;

/** Around all that a route has rendered into the shell. */
export const OUTLET_START = "[outlet";
export const OUTLET_END = "]outlet";

/** An attribute that tells a `<details>` which was prerendered open from one that the visitor has opened. */
export const PRERENDERED_OPEN = "data-open";

/** Holds a place, or keeps two texts apart. */
export const ANCHOR_HTML = "<!---->";

export function markerHtml(text: string): string {
  return `<!--${text}-->`;
}
