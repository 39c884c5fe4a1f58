export * as counter from "./counter.ts";
