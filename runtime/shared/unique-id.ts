import { type Owner, owner } from "../reactive/owner.ts";
import { inBrowser } from "./environment.ts";
import { pageScope } from "./page-scope.ts";

interface IdOwner extends Owner {
  /** The ids of the part of setup that is running. The build fills the list, and the browser empties it. */
  ids_?: string[] | undefined;
  /** At build time: which of the route's layouts and page is being rendered. */
  level?: number;
}

let drawnInBrowser = 0;
const drawnByPage = /* @__PURE__ */ new WeakMap<object, number[]>();

/** An id that is unique in the page, and the same at build time and in the browser. Call it in setup. */
export function uniqueId(): string {
  const drawer = owner as IdOwner | undefined;
  if (inBrowser) return drawer?.ids_?.shift() ?? `uid-${++drawnInBrowser}`;

  // Each level counts for itself, since client navigation keeps a layout and puts another page into it.
  const page = pageScope() ?? drawnByPage;
  const counts = drawnByPage.get(page) ?? [];
  const level = drawer?.level ?? 0;
  drawnByPage.set(page, counts);
  counts[level] = (counts[level] ?? 0) + 1;
  const id = `uid${page === drawnByPage ? "" : "-"}${level}-${counts[level]}`;
  drawer?.ids_?.push(id);
  return id;
}

/** Stands before a part of setup that draws ids on both sides, and without a list after it. */
export function useIds(ids?: string[]): void {
  if (owner) (owner as IdOwner).ids_ = ids;
}
