import type { EndpointContext } from "../../../runtime/pages/types.ts";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import type { RoutePage, RouteContext } from "../routes/page-list.ts";
import { routeLocation, findText } from "../routes/locations.ts";

/** The content of a file such as `feed.xml`; `undefined` after a problem, which it reports. */
export async function renderEndpoint(page: RoutePage, context: RouteContext): Promise<string | Uint8Array | undefined> {
  const { site, runner, report } = context;
  const { route, path, params, props = {} } = page;
  const { site: origin = "", base } = site.config;
  const url = (href: string): string => (/^\/(?!\/)/.test(href) ? origin + base + href.slice(1) : href);

  async function run(): Promise<string | Uint8Array | { problem: string }> {
    const { default: make } = await runner.import(route.module);
    if (typeof make !== "function") return { problem: "its module has no default export that is a function" };
    const result = await (make as (context: EndpointContext) => unknown)({ params, props, url });
    if (typeof result === "string" || result instanceof Uint8Array) return result;
    if (result instanceof Response) {
      return result.ok ? new Uint8Array(await result.arrayBuffer()) : { problem: `it answered ${result.status}` };
    }
    const json = /\.(json|webmanifest)$/.test(path) ? JSON.stringify(result) : undefined;
    return json ?? { problem: `its function returned ${result === undefined ? "nothing" : "neither text nor bytes"}` };
  }

  const failureContext = { route: path, fallback: route.module };
  try {
    const content = await runner.limit(run());
    if (typeof content === "string" || content instanceof Uint8Array) return content;
    const { file, span } = findText(site, [route.module], "export default") ?? routeLocation(site, route);
    report(diagnose(file, span, "endpoint_invalid", path, content.problem));
  } catch (error) {
    report(runner.describe(error, failureContext));
  }
  return undefined;
}
