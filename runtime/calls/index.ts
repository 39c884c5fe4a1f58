// What generated browser and render modules import for their server functions.
export { idleServerFunction, serverCalls } from "./calls.ts";
export { resumePost, submitAsCall } from "./forms.ts";
export type { CallError, DefineServerFunction, Guard, ServerFunction } from "./types.ts";
