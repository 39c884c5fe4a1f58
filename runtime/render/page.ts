import type { Owner } from "../reactive/owner.ts";
import { findPageScopeWith } from "../shared/page-scope.ts";
import type { Props } from "../shared/props.ts";
import { ambient } from "./ambient.ts";
import type { HeadTag } from "./assemble.ts";
import { type AddedTag, winningTags } from "./head.ts";
import type { OnSurprise } from "./surprises.ts";

export interface Page {
  /** Of the tags with the same key, the deepest component's win. */
  readonly head: AddedTag[];
  hasIslands: boolean;
  /** The `load` calls that have not returned yet, as `Component.lspa:line:column`. */
  readonly pendingLoads: Set<string>;
  /** Called with each error that an `<ErrorBoundary>` catches. Without it they are logged. */
  onCaught?: (error: unknown) => void;
  /** Called where the code does not behave as the compiler assumed. Without it, nothing is checked. */
  onSurprise?: OnSurprise | undefined;
}

/** Where in the tree a component is being rendered. It is passed down by hand, since rendering is async. */
export interface RenderContext extends Owner {
  readonly page: Page;
  readonly depth: number;
  /** Which of the route's layouts and page this is a part of. */
  readonly level?: number;
  /** Inside a `<select>` with a value. */
  readonly selection?: { readonly model: unknown };
}

export interface RenderSlot {
  (context: RenderContext, value?: unknown): string | Promise<string>;
  /** The parent's browser code passes this slot too. */
  live?: boolean;
  /** It has an `l-let`, so its HTML depends on the value. */
  takesValue?: boolean;
}

export type RenderSlots = Record<string, RenderSlot | undefined>;

/** `owned`: the parent's browser code starts this instance, so it is no island. */
export type RenderComponent = (
  props: Props,
  slots: RenderSlots,
  outer: RenderContext,
  owned?: boolean,
) => Promise<string>;

export interface RenderLevel {
  readonly component: RenderComponent | { readonly html: string };
  readonly props: Props;
}

export interface RenderedRoute {
  readonly body: string;
  readonly head: HeadTag[];
  readonly hasIslands: boolean;
}

function currentPage(): Page | undefined {
  return (ambient.getStore() as { page?: Page } | undefined)?.page;
}

export function createPage(): Page {
  return { head: [], hasIslands: false, pendingLoads: new Set() };
}

/** Runs `work` so that stores and other page-wide state belong to `page` alone. */
export function inPage<T>(page: Page, work: (context: RenderContext) => T): T {
  findPageScopeWith(currentPage);
  return ambient.run(Object.assign({}, ambient.getStore(), { page }), work, { page, depth: 0, cleanups_: [] });
}

/** Renders the components of a route, each as the `children` of the one before. `wrap` may put markers around each. */
export async function renderRoute(
  levels: readonly RenderLevel[],
  wrap?: (html: string, level: number) => string,
  page: Page = createPage(),
  finishTag = (tag: AddedTag): AddedTag => tag,
): Promise<RenderedRoute> {
  const renderLevel = async (level: number, context: RenderContext): Promise<string> => {
    const { component, props } = levels[level]!;
    const slots: RenderSlots = level + 1 < levels.length ? { children: (inner) => renderLevel(level + 1, inner) } : {};
    const html =
      typeof component === "function" ? await component(props, slots, { ...context, level }) : component.html;
    return wrap ? wrap(html, level) : html;
  };
  const body = await inPage(page, (context) => renderLevel(0, context));
  return { body, head: winningTags(page.head.map(finishTag)), hasIslands: page.hasIslands };
}
