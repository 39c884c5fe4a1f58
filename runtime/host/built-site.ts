// What `dist-server/index.mjs` is made of.
import { realpathSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { hideBrowserGlobals } from "./browser-globals.ts";
import type { ServerComponent } from "./actions.ts";
import { createHost, type Host, type HostOptions } from "./host.ts";
import { type ListenAddress, CannotListen, listen, type RunningServer } from "./listen.ts";
import { BuiltPages, type BuiltRoutes } from "./pages.ts";
import type { HostSettings } from "./settings.ts";
import { untilStopped } from "./stop.ts";

export interface BuiltSite extends BuiltRoutes {
  readonly settings: HostSettings;
  /** The public output folder. */
  readonly folder: string;
  readonly components?: ReadonlyMap<string, ServerComponent>;
  readonly middleware?: HostOptions["middleware"];
}

export interface SiteServer extends Pick<Host, "fetch"> {
  /** What is left out comes from the config. */
  listen(address?: Partial<ListenAddress>): Promise<RunningServer>;
}

export function siteServer({ settings, folder, components, middleware, ...routes }: BuiltSite): SiteServer {
  const pages = new BuiltPages(folder, settings.base, { ...routes, redirects: settings.redirects });
  const site = createHost({ settings, middleware, pages, findComponent: (name) => components?.get(name) });
  return {
    fetch: site.fetch,
    listen: ({ host = settings.host, port = settings.port } = {}) => listen(site, { host, port }, settings.base),
  };
}

/**
 * Serves if the module at `url` is the one that the process was started with. Gives that module's default export, which
 * is then nothing: Bun would serve an export that has `fetch` by itself, on the same port.
 */
export function serveIfMain(server: SiteServer, url: string): SiteServer | undefined {
  if (!isMain(url)) return server;
  hideBrowserGlobals();
  void serveUntilStopped(server);
  return undefined;
}

async function serveUntilStopped(server: SiteServer): Promise<void> {
  const { HOST, PORT } = process.env;
  try {
    if (PORT && !(/^\d+$/.test(PORT) && Number(PORT) < 2 ** 16)) {
      throw new CannotListen(`PORT must be a number from 0 to 65535, not ${JSON.stringify(PORT)}.`);
    }
    const running = await server.listen({ host: HOST || undefined, port: PORT ? Number(PORT) : undefined });
    const stopped = untilStopped(running);
    console.log(`Serving ${running.url}`);
    await stopped;
  } catch (error) {
    if (!(error instanceof CannotListen)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
  // A database or a timer of the site's would keep the process alive.
  process.exit();
}

function isMain(url: string): boolean {
  try {
    return realpathSync(process.argv[1]!) === realpathSync(fileURLToPath(url));
  } catch {
    return false;
  }
}
