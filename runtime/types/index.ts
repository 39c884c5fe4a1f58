// What the type checker's picture of a component imports. Nothing in this folder runs.
// oxlint-disable-next-line typescript/triple-slash-reference -- a module cannot hold wildcard declarations
/// <reference path="./ambient.d.ts" preserve="true" />
export * from "./language.ts";
export * as __lspa from "./generated.ts";
