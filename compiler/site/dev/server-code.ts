// Hosts the site's server functions and middleware from their sources, as a built server would.
import type { FindComponent } from "../../../runtime/host/actions.ts";
import { createHost, type Host, type PageSource } from "../../../runtime/host/host.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import type { CompiledSite } from "../routes/compile-site.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { messageOf } from "../prerender/runner/failures.ts";
import { allRoutes, tableOf } from "../routes/table.ts";
import { hostSettings } from "../commands/stage-server.ts";
import { componentFinder, loadMiddleware } from "./hosting.ts";
import { hostedComponents, middlewareOf } from "../routes/server-reach.ts";
import { TypeChecker } from "../typecheck/checker.ts";
import type { Workspace } from "./workspace.ts";

export interface ServerCodeOptions {
  readonly pages: PageSource;
  readonly report: (diagnostics: readonly Diagnostic[]) => void;
}

export class ServerCode {
  readonly #workspace: Workspace;
  readonly #options: ServerCodeOptions;
  /** Supplies the types for validators. Its process starts with the first call. */
  readonly #types: TypeChecker;
  readonly #finders = new WeakMap<CompiledSite, FindComponent>();
  #current: { readonly host: Host; readonly settings: string; readonly middleware: unknown } | undefined;

  constructor(workspace: Workspace, options: ServerCodeOptions) {
    this.#workspace = workspace;
    this.#options = options;
    this.#types = new TypeChecker(workspace.source.root);
  }

  /** Throws a `DiagnosticError` if the middleware cannot be loaded. */
  async host(): Promise<Host> {
    const { site, runner } = this.#workspace;
    const settings = { ...hostSettings(site.config), forwardLogs: true };
    const key = JSON.stringify(settings);
    try {
      const middleware = await runner.limit(loadMiddleware(runner));
      if (this.#current?.settings === key && this.#current.middleware === middleware) return this.#current.host;
      const { pages } = this.#options;
      const host = createHost({ settings, middleware, pages, findComponent: this.#find, onError: this.#onError });
      this.endStreams();
      this.#current = { host, settings: key, middleware };
      return host;
    } catch (error) {
      throw new DiagnosticError(runner.describe(error, { fallback: middlewareOf(site.source) ?? site.source.root }));
    }
  }

  endStreams(): void {
    this.#current?.host.endStreams();
  }

  close(): void {
    this.endStreams();
    this.#types.close();
  }

  readonly #find: FindComponent = async (name) => {
    const workspace = this.#workspace;
    const hosts = ({ table, project }: Pick<CompiledSite, "table" | "project">): boolean =>
      hostedComponents(table, project).some((component) => component.name === name);
    let compiled = await workspace.compile();
    if (!hosts(compiled)) {
      // The component is in no route that has been visited, so search all routes.
      const { table, project } = await workspace.compileAll();
      if (!hosts({ table, project })) return undefined;
      const route = allRoutes(table).find((one) => hosts({ table: tableOf([one], undefined, []), project }));
      if (!route) return undefined;
      compiled = await workspace.compile(route);
    }
    const finder = this.#finders.get(compiled) ?? componentFinder(compiled, workspace.runner, this.#types);
    this.#finders.set(compiled, finder);
    return finder(name);
  };

  readonly #onError = (error: unknown, { method, url }: Request): void => {
    if (error instanceof DiagnosticError) return this.#options.report(error.diagnostics);
    const { runner, source } = this.#workspace;
    const { file, span, notes = [] } = runner.describe(error, { fallback: source.root });
    const request = `${method} ${new URL(url).pathname}`;
    this.#options.report([diagnose(file, span, "request_threw", messageOf(error), request, notes)]);
  };
}
