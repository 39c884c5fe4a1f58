// What generated render modules import, and what renders a route with them.
export { evaluate, flatState, rawItems, reactive, resume, snapshot, toRaw } from "../reactive/index.ts";
export * from "../shared/index.ts";
export * from "./boundary.ts";
export * from "./component.ts";
export * from "./instance.ts";
export * from "./markup.ts";
export * from "./page.ts";
export * from "./surprises.ts";
export type { Reads } from "./pick.ts";
