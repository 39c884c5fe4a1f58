// What generated browser modules import. A module a feature, so that a page ships only those that it uses.
export * from "../reactive/index.ts";
export * from "../shared/index.ts";
export * from "./attachments.ts";
export * from "./bindings.ts";
export * from "./branch.ts";
export * from "./each.ts";
export * from "./fixed-blocks.ts";
export * from "./frame.ts";
export * from "./head.ts";
export * from "./islands.ts";
export * from "./lifecycle.ts";
export * from "./live-props.ts";
export * from "./model.ts";
export * from "./payload.ts";
export * from "./slots.ts";
export * from "./template.ts";
export * from "./when.ts";
