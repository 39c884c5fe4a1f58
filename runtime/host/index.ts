// What the generated entry of a server imports.
export { serveIfMain, siteServer } from "./built-site.ts";
