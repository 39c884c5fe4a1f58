import { join } from "node:path";
import { matchHandler } from "../../../runtime/host/handler-routes.ts";
import { matchPattern } from "../../../runtime/router/match.ts";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import { FileClaims } from "../output/claims.ts";
import { copiedFiles } from "../project/copied.ts";
import { type RoutePage, pathsLocation, type RouteContext } from "../routes/page-list.ts";
import { addressFile, pageFile } from "../project/page-path.ts";
import { portabilityProblem } from "../project/portable-names.ts";
import { isFixed, paramsOf, segmentsOf } from "../routes/pattern.ts";
import { routeLocation } from "../routes/locations.ts";
import type { RoutePlan } from "../routes/plan.ts";
import type { SiteRoute } from "../routes/route.ts";
import { describeRoute } from "../routes/table.ts";

export function fileOf({ route, path }: RoutePage): string {
  return route.kind === "endpoint" ? path.slice(1) : addressFile({ path, isFile: route.isFile });
}

/** The pages and files of the site that is being built. It refuses those that would overwrite each other. */
export class SitePages {
  readonly #plan: RoutePlan;
  readonly #context: RouteContext;
  /** Who writes each file: a route, or the path of a copied file. */
  readonly #claims = new FileClaims<SiteRoute | string>();
  readonly #collided = new Set<SiteRoute>();
  readonly #unportable = new Set<SiteRoute>();
  /** Each route's position in the table. It is needed only if there are open routes. */
  #ranks: Map<SiteRoute, number> | undefined;

  constructor(plan: RoutePlan, context: RouteContext) {
    this.#plan = plan;
    this.#context = context;
    for (const [file, path] of copiedFiles(context.site.source)) this.#claims.claim(file, path);
  }

  /** Claims a page's file. Returns false, and reports it, if something else has that file already. */
  add(page: RoutePage, file = fileOf(page)): boolean {
    const { report } = this.#context;
    const earlier = this.#claims.claim(file, page.route);
    this.#warnOfName(page.route, file);
    if (!earlier) return true;
    if (!this.#collided.has(page.route)) {
      this.#collided.add(page.route);
      // The author has chosen an address that is written out, so that is the one to point at.
      const isEarlierChosen =
        typeof earlier.owner !== "string" && earlier.owner.frontMatterKey && !page.route.frontMatterKey;
      const blamed = isEarlierChosen && page.route.kind !== "redirect" ? earlier.owner : page.route;
      const location = pathsLocation(blamed, this.#context);
      const first = this.#describe(earlier.owner, earlier.file);
      const second = this.#describe(page.route, file);
      const otherSpelling = earlier.file === file ? undefined : earlier.file;
      report(diagnose(location.file, location.span, "route_collision", file, first, second, otherSpelling));
    }
    return false;
  }

  /** Makes known a file that the build writes of its own accord. */
  addGenerated(file: string): void {
    this.#claims.claim(file, join(this.#context.site.source.root, file));
  }

  /** Whether an earlier open route takes the page's path, which is then reported. */
  isShadowed({ route, path }: RoutePage): boolean {
    const { site, report } = this.#context;
    const winner = route.kind === "endpoint" ? undefined : this.openPageAt(path)?.route;
    if (!winner) return false;
    const ranks = (this.#ranks ??= new Map(this.#plan.table.routes.map((one, index) => [one, index])));
    if (ranks.get(winner)! > ranks.get(route)!) return false;
    const { file, span } = routeLocation(site, route);
    report(diagnose(file, span, "route_shadowed", path, describeRoute(site, winner)));
    return true;
  }

  /** The page that the first matching open route has at this path. */
  openPageAt(path: string): RoutePage | undefined {
    for (const route of this.#plan.open.keys()) {
      const params = matchPattern(route.pattern, segmentsOf(path));
      if (params) return { route, path, params };
    }
    return undefined;
  }

  hasFile(file: string): boolean {
    return this.#claims.has(file);
  }

  /** Whether a static host would find something at this path, or a handler answers it. */
  answers(path: string): boolean {
    if (matchHandler(this.#plan.table.handlers, "GET", segmentsOf(path))) return true;
    const file = path.slice(1);
    return this.hasFile(pageFile(path)) || this.hasFile(file) || this.hasFile(`${file}.html`);
  }

  paths(): string[] {
    return this.#claims.files().map((file) => `/${file.replace(/\/?index\.html$/, "")}`);
  }

  /** Warns of a file name that some systems refuse: once for a route, whose other pages would mostly repeat it. */
  #warnOfName(route: SiteRoute, file: string): void {
    const refusal =
      this.#unportable.has(route) || this.#plan.personal.has(route) ? undefined : portabilityProblem(file);
    if (!refusal) return;
    this.#unportable.add(route);
    const location = pathsLocation(route, this.#context);
    this.#context.report(diagnose(location.file, location.span, "file_name_unportable", file, refusal));
  }

  #describe(owner: SiteRoute | string, file: string): string {
    const { site } = this.#context;
    if (typeof owner === "string") return `The file ${site.source.displayPath(owner)}`;
    const path = owner.kind === "endpoint" ? file : file.slice(0, -"index.html".length);
    if (isFixed(owner.pattern)) return describeRoute(site, owner);
    const params = matchPattern(owner.pattern, segmentsOf(path));
    // A value that holds a slash takes more segments than its pattern has.
    if (!params) return `${describeRoute(site, owner)} at /${path}`;
    const values = paramsOf(owner.pattern).map((name) => `${name} ${JSON.stringify(params[name] ?? "")}`);
    return `${describeRoute(site, owner)} with ${values.join(", ")}`;
  }
}
