// What generated render modules import, and what renders a route with them.
export { cacheGetters, reactive, resume } from "../reactive/index.ts";
export * from "../shared/index.ts";
export * from "./component.ts";
export * from "./markup.ts";
export * from "./page.ts";
export * from "./payload.ts";
export type { Reads } from "./pick.ts";
