import type { Params, Pattern } from "../../../runtime/router/match.ts";
import type { RouteChain } from "../../analyze/host.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { SourceLocation } from "../project/config/config.ts";
import type { RoutedHandler } from "./handlers.ts";
import type { RedirectRoute } from "./redirects.ts";

export type Props = Readonly<Record<string, unknown>>;

/** A layout, or the page inside the layouts. */
export interface RouteLevel {
  /** The absolute path of a `.lspa` file. */
  readonly component: string;
  /** The config's `props` or `initial_props`. */
  readonly props: Props;
  /** The params in this level's own path and in those around it. */
  readonly params: readonly string[];
}

/** Which of a file's optional params one of its routes has. */
export interface OptionalParams {
  readonly present: readonly string[];
  readonly absent: readonly string[];
}

export interface SiteRoute {
  /**
   * `component`: the last level is the page. `markdown`: `module` is the page, inside all the levels.
   * `endpoint`: `module` makes a file that is no page. `redirect`: leads to `target`.
   */
  readonly kind: "component" | "markdown" | "endpoint" | "redirect";
  /** For messages: `/users/:id`. */
  readonly name: string;
  readonly pattern: Pattern;
  /** Outermost first. */
  readonly levels: readonly RouteLevel[];
  /** The absolute path of the page's own file; the config's, for a redirect. */
  readonly module: string;
  readonly meta: Props;
  /** Outermost first. */
  readonly guards: readonly string[];
  /** The config's `paths`. */
  readonly paths?: readonly Params[] | undefined;
  /** For a file with `[[param]]` in its path, which is several routes. */
  readonly optional?: OptionalParams | undefined;
  readonly target?: string;
  /** Its address ends in `.html`, and is written as that file. */
  readonly isFile?: boolean | undefined;
  /** True for a Markdown page with components. Its last level is then the virtual component made from it. */
  readonly usesComponents?: boolean;
  /** The key of the front matter that has given it its path. */
  readonly frontMatterKey?: string | undefined;
  /** Where the config declares it. A file route's place is the top of its file. */
  readonly place?: SourceLocation;
}

export interface RouteTable {
  /** The first that matches a URL wins. */
  readonly routes: readonly SiteRoute[];
  /** The root's `*` or `pages/404`, which is written to `404.html`. It is not among `routes`. */
  readonly notFound: SiteRoute | undefined;
  /** `pages/_error.lspa`, which is not among them either. Where the site has no 404 page, it is that too. */
  readonly errorPage: SiteRoute | undefined;
  /** The most specific first. */
  readonly handlers: readonly RoutedHandler[];
  /** Old addresses. They have no view, and are not among `routes`. */
  readonly redirects: readonly RedirectRoute[];
  /** How many Markdown pages were left out as drafts. */
  readonly drafts: number;
  /** The distinct chains of components. */
  readonly chains: readonly RouteChain[];
  /** The absolute paths of the modules that make files, such as `pages/feed.xml.ts`, and of the handlers. */
  readonly endpoints: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}
