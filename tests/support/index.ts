export { root as repository } from "../../scripts/root.mjs";
export { type TestPage, sharedBrowser, shows } from "./browser.ts";
export { component } from "./component.ts";
export { linkPackages } from "./packages.ts";
export { freePort, startProcess, whenListening } from "./processes.ts";
export { forAll, propertyOptions, samples } from "./property.ts";
export { startRedis } from "./redis.ts";
export { type Files, MOONC, Site, createSite, sharedSite } from "./site.ts";
export { startStaticHost } from "./static-host.ts";
