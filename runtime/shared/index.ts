// What generated code uses on both sides.
export * from "./attributes.ts";
export * from "./casts.ts";
export * from "./choices.ts";
export * from "./chosen-tag.ts";
export * from "./conditional-slots.ts";
export * from "./escape.ts";
export * from "./head.ts";
export * from "./loops.ts";
export * from "./props.ts";
export { useIds } from "./unique-id.ts";
