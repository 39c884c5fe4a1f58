import { type Site, freePort, startProcess, whenListening } from "../support/index.ts";

/** Calls a server function of `App`, or of `rest.component`. */
export function call(site: Site, name: string, rest: object = {}, headers: Record<string, string> = {}) {
  return site.post({ component: "App", kind: "action", name, ...rest }, headers);
}

/** What the function returned, which must have succeeded. */
export async function valueOf(site: Site, name: string, rest: object = {}, headers: Record<string, string> = {}) {
  const { status, body } = await call(site, name, rest, headers);
  if (status !== 200) throw new Error(`${name} answered ${status}: ${JSON.stringify(body)}`);
  return body.result.value;
}

/** Runs `dist-server/index.mjs` with Node alone. The caller stops it. */
export async function startBuilt(site: Site, port?: number, folder = site.root) {
  port ??= await freePort();
  const env = { ...site.env, PORT: String(port) };
  return whenListening(startProcess(process.execPath, ["dist-server/index.mjs"], { cwd: folder, env }), port);
}
