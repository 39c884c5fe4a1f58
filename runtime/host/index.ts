// What generated server code imports.
export { serveIfMain, siteServer } from "./built-site.ts";
export { guarded } from "./call.ts";
