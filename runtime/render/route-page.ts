// Renders one page of a route, in a build and on a server alike.
import type { Params } from "../router/match.ts";
import type { PageData } from "../router/page-data.ts";
import type { RoutedScope } from "../router/route.ts";
import { FRAME_END, ISLAND_START, LEVEL_END, markerHtml, OUTLET_END, OUTLET_START } from "../shared/markers.ts";
import type { HeadTag } from "./assemble.ts";
import { type AddedTag, withSharedFileUrl } from "./head.ts";
import {
  createPage,
  type Page,
  type RenderComponent,
  type RenderedRoute,
  renderRoute,
  type RenderLevel,
} from "./page.ts";
import { shortHash } from "./short-hash.ts";

type Props = Readonly<Record<string, unknown>>;

/** What all pages of a route share. Plain JSON. */
export interface RouteSettings {
  readonly base: string;
  /** The config's `context`. */
  readonly origin?: string | undefined;
  /** Outermost first: each component's path from the source folder, its configured props and its own params. */
  readonly levels: readonly { readonly name: string; readonly props: Props; readonly params: readonly string[] }[];
  readonly meta: Props;
  /** Absent where no script needs it. */
  readonly data?: PageData | undefined;
  /** Whether a script reads the params and meta. */
  readonly sharesRoute: boolean;
  /** On `404.html` and in the frames that take its place. */
  readonly marksOutlet: boolean;
}

export interface PageValues {
  /** Decoded, without the base or a final slash. */
  readonly path: string;
  readonly params: Params;
  /** For the innermost level. */
  readonly props?: Props | undefined;
  /** For every level. */
  readonly sharedProps?: Props | undefined;
  /** Stands inside the innermost component. */
  readonly html?: string | undefined;
  /** In place of `html`: the stretches of a Markdown page between its components, which the innermost one holds. */
  readonly parts?: readonly string[] | undefined;
  /** These win over the components' tags. */
  readonly ownTags?: readonly HeadTag[] | undefined;
}

export async function renderPage(
  settings: RouteSettings,
  components: readonly RenderComponent[],
  page: PageValues,
  scope: Page & RoutedScope = createPage(),
): Promise<RenderedRoute> {
  const { path, params, html, parts, ownTags = [] } = page;
  const { meta, data } = settings;
  const levels: RenderLevel[] = components.map((component, index) => ({
    component: parts && index === components.length - 1 ? withParts(component, parts) : component,
    props: {
      ...settings.levels[index]!.props,
      ...page.sharedProps,
      ...params,
      ...(index === components.length - 1 && page.props),
      routeParams: params,
      routeMeta: meta,
    },
  }));
  if (html !== undefined) levels.push({ component: { html }, props: {} });
  scope.route = { path, base: settings.base, params, meta };
  scope.head.push(...ownTags.map((tag) => ({ ...tag, depth: Infinity, instance: page })));
  const finishTag = (tag: AddedTag): AddedTag => withSharedFileUrl(tag, settings.base, settings.origin);
  if (!data) return renderRoute(levels, undefined, scope, finishTag);

  let ownScripts = false;
  // router/levels.ts reads these comments.
  const markLevel = (content: string, index: number): string => {
    const isPage = index === levels.length - 1;
    if (isPage) ownScripts = scriptsIn(content) !== "";
    const level = settings.levels[index]!;
    // A layout starts afresh when a param in its own path changes: it then stands for another user or project.
    const key = shortHash(isPage ? path : JSON.stringify([level.name, level.params.map((name) => params[name])]));
    const inner = markerHtml(ISLAND_START + JSON.stringify({ key })) + content + markerHtml(FRAME_END);
    return markerHtml(ISLAND_START) + inner + markerHtml(LEVEL_END);
  };
  const rendered = await renderRoute(levels, data.version === undefined ? undefined : markLevel, scope, finishTag);

  // An author's script runs once per document, so only pages that have the same ones can share a document.
  const scripts = scriptsIn(rendered.head.map((tag) => tag.html).join("") + rendered.body) + (ownScripts ? path : "");
  const version = data.version && data.version + (scripts && shortHash(scripts));
  const tag = pageDataTag({ ...data, version, ...(settings.sharesRoute && { params, meta }) });
  const body = settings.marksOutlet ? markerHtml(OUTLET_START) + rendered.body + markerHtml(OUTLET_END) : rendered.body;
  return { ...rendered, body, head: [...rendered.head, { key: undefined, html: tag }] };
}

function withParts(component: RenderComponent, parts: readonly string[]): RenderComponent {
  const slots = Object.fromEntries(parts.map((html, index) => [`part${index}`, () => html]));
  return (props, _slots, context) => component(props, slots, context);
}

export function pageDataTag(data: PageData): string {
  const json = JSON.stringify(data).replace(/[&'<]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<meta name="lspa-route" content='${json}'>`;
}

/** The `<script>` elements that run code, as one text. */
export function scriptsIn(html: string): string {
  return html.match(/<script\b(?![^>]*type=["']?[\w/+]*json)[^]*?<\/script/gi)?.join("") ?? "";
}
