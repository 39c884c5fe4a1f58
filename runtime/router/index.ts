// What the scripts of pages import. Each ships only the parts that it names.
export { carryState } from "./carried-state.ts";
export { guardPage } from "./guards.ts";
export { followHashLinks } from "./hash-links.ts";
export { register } from "../browser/islands.ts";
export { startPage, swappingOutlet } from "./levels.ts";
export { openRoutes, registerCreated } from "./open-routes.ts";
export { patchingOutlet, registerOwned } from "./patch.ts";
export { followRootAttributes } from "./root-attributes.ts";
export { enableRefresh, startRefreshable } from "./refresh.ts";
export { queryMark } from "./route.ts";
export { startRouter } from "./router.ts";
