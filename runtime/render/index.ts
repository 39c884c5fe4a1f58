// What generated render modules import, and what renders a route with them.
export { evaluate, flatState, reactive, resume } from "../reactive/index.ts";
export * from "../shared/index.ts";
export * from "./boundary.ts";
export * from "./component.ts";
export * from "./instance.ts";
export * from "./markup.ts";
export * from "./page.ts";
export type { Reads } from "./pick.ts";
