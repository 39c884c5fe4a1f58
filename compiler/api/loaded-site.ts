// A site that is compiled in memory, and renders pages and answers calls on request.
import { decode, encode, type Fields } from "../../runtime/calls/wire.ts";
import { type FindComponent, performAction } from "../../runtime/host/actions.ts";
import { assemblePage } from "../../runtime/render/assemble.ts";
import { matchPattern } from "../../runtime/router/match.ts";
import { Exchange, inScope } from "../../runtime/server/request.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { type CompiledSite, compileSite } from "../site/routes/compile-site.ts";
import { ModuleRunner } from "../site/prerender/runner/runner.ts";
import { pageTemplates, type TemplateOf } from "../site/prerender/templates.ts";
import type { RoutePage } from "../site/routes/page-list.ts";
import { segmentsOf } from "../site/routes/pattern.ts";
import { PageRenderer } from "../site/prerender/renderer.ts";
import { allRoutes } from "../site/routes/table.ts";
import { siteVersion } from "../site/prerender/write.ts";
import { componentFinder, loadMiddleware } from "../site/dev/hosting.ts";
import type { Site } from "../site/project/site.ts";
import { TypeChecker } from "../site/typecheck/checker.ts";
import { CompileError, throwIfErrors } from "./diagnostics.ts";

export class LoadedSite {
  readonly #site: Site;
  readonly #compiled: CompiledSite;
  readonly #runner: ModuleRunner;
  readonly #types: TypeChecker;
  readonly #findComponent: FindComponent;
  #templates: Promise<TemplateOf> | undefined;
  #calls = 0;

  /** Throws a `CompileError`. */
  static async of(site: Site): Promise<LoadedSite> {
    const compiled = await compileSite(site);
    throwIfErrors(compiled.diagnostics);
    return new LoadedSite(site, compiled);
  }

  private constructor(site: Site, compiled: CompiledSite) {
    this.#site = site;
    this.#compiled = compiled;
    this.#runner = new ModuleRunner(site, compiled.project);
    this.#types = new TypeChecker(site.source.root);
    const { project } = compiled;
    const hosted = [...project.components.values()].flatMap((one) =>
      one.hasServerFunctions ? project.planned(one.path) : [],
    );
    this.#findComponent = componentFinder(compiled, this.#runner, this.#types, hosted);
  }

  /** The scripts, styles and images under `hashed/`. */
  async asset(file: string): Promise<string | Uint8Array | undefined> {
    await this.#bundle();
    return this.#site.source.assets.read(file);
  }

  /** Renders the page at `/`, following redirects. */
  async firstPage(props: Fields): Promise<string> {
    const { plan, project } = this.#compiled;
    const templateOf = await this.#bundle();
    const found = this.#pageAt("/");
    const levels = found.route.levels.map((level) => ({ ...level, props: { ...level.props, ...props } }));
    const page = { ...found, route: { ...found.route, levels } };

    const diagnostics: Diagnostic[] = [];
    const report = (diagnostic: Diagnostic): void => void diagnostics.push(diagnostic);
    const context = { site: this.#site, project, runner: this.#runner, report };
    const content = await new PageRenderer(plan, context, siteVersion(plan, { templateOf })).render(page);
    if (!content) throw new CompileError(diagnostics);
    return assemblePage(templateOf(plan.viewOf(found.route)), content);
  }

  async call({ props, state, args, ...names }: Fields): Promise<{ state: Fields; props: Fields; value: unknown }> {
    await loadMiddleware(this.#runner);
    const body = { ...names, props: encode(props), state: encode(state), args: encode(args) };
    const exchange = new Exchange(new Request("http://localhost/", { method: "POST" }), "", 0);
    this.#calls++;
    try {
      const result = await inScope({ exchange }, () => performAction(body, this.#findComponent));
      return {
        state: decode(result.state) as Fields,
        props: decode(result.props) as Fields,
        value: decode(result.value),
      };
    } finally {
      // The type checker is a child process, which would keep the caller's process alive.
      if (--this.#calls === 0) this.#types.close();
    }
  }

  #bundle(): Promise<TemplateOf> {
    this.#templates ??= pageTemplates(this.#site, this.#compiled).then(({ templateOf }) => templateOf);
    return this.#templates;
  }

  #pageAt(path: string): RoutePage {
    for (const route of allRoutes(this.#compiled.table)) {
      const params = route.kind === "endpoint" ? undefined : matchPattern(route.pattern, segmentsOf(path));
      if (!params) continue;
      if (route.kind !== "redirect") return { route, path, params };
      return this.#pageAt(route.target!.replace(/[?#].*/s, ""));
    }
    throw new Error(`No route has the path ${path}.`);
  }
}
