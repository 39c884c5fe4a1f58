// What the scripts of pages import. Each ships only the parts that it names.
export { guardPage } from "./guards.ts";
export { followHashLinks } from "./hash-links.ts";
export { register, startPage } from "./islands.ts";
export { openRoutes, registerCreated } from "./open-routes.ts";
export { startRouter } from "./router.ts";
