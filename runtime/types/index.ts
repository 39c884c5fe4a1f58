// What the type checker's picture of a component imports. Nothing in this folder runs.
/* oxlint-disable typescript/triple-slash-reference -- these declare globals, and have no module to import */
/// <reference path="./ambient.d.ts" preserve="true" />
/// <reference path="./import-meta.d.ts" preserve="true" />
/// <reference path="./timers.d.ts" preserve="true" />
export * from "./language.ts";
export * as __lspa from "./generated.ts";
