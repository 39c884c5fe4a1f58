export * from "./component-scope.ts";
export * from "./deep.ts";
export * from "./derived.ts";
export * from "./effects.ts";
export * from "./flat.ts";
export * from "./graph.ts";
export * from "./loop-guard.ts";
export * from "./owner.ts";
