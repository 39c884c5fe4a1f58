import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { lookup } from "mrmime";

export interface HostOptions {
  /** The sub-path that the folder is served under, such as "/docs/". */
  base?: string;
  /** The Content-Security-Policy header, or false for none. */
  csp?: string | false;
}

export interface StaticHost {
  origin: string;
  /** The path of every request so far. */
  requests: string[];
  stop(): Promise<void>;
}

export const isFile = (path: string): boolean => {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
};

function findFile(folder: string, base: string, pathname: string): string | undefined {
  if (!`${pathname}/`.startsWith(base)) return undefined;
  try {
    const local = join(folder, decodeURIComponent(pathname.slice(base.length)));
    return [local, join(local, "index.html")].find(isFile);
  } catch {
    return undefined;
  }
}

/** A host that knows nothing of moonc: files, index.html and 404.html, under a strict script policy. */
export async function startStaticHost(folder: string, options: HostOptions = {}): Promise<StaticHost> {
  const { base = "/", csp = "script-src 'self'" } = options;
  const requests: string[] = [];
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://localhost");
    requests.push(pathname);
    const found = findFile(folder, base, pathname);
    const file = found ?? join(folder, "404.html");
    response.writeHead(found ? 200 : 404, {
      "content-type": lookup(file) ?? "application/octet-stream",
      ...(csp && { "content-security-policy": csp }),
    });
    response.end(isFile(file) ? readFileSync(file) : "Not found");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    async stop() {
      server.closeAllConnections();
      await new Promise((closed) => server.close(closed));
    },
  };
}
