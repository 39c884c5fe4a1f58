// The code of `dist-server/index.mjs`, before it is bundled.
import { uneval } from "devalue";
import type { HostSettings } from "../../../runtime/host/settings.ts";
import type { ComponentShapes } from "../../../runtime/host/shape.ts";
import type { PlannedComponent } from "../../analyze/project.ts";
import type { UnbuiltPage, UnbuiltRoute } from "../prerender/prerender.ts";
import { serverModuleId } from "../modules/server-module-id.ts";

export interface ServerParts {
  readonly settings: HostSettings;
  /** The name of the public folder, which lies beside the server's. */
  readonly folder: string;
  readonly middleware: string | undefined;
  readonly components: ReadonlyMap<PlannedComponent, ComponentShapes>;
  readonly routes: readonly UnbuiltRoute[];
}

export function serverEntry({ settings, folder, middleware, components, routes }: ServerParts): string {
  const names = new Map<string, string>();
  const imported = (id: string): string => names.get(id) ?? names.set(id, `module${names.size}`).get(id)!;
  const hosted = [...components].map(([{ name, path }, shapes]) => {
    return `[${JSON.stringify(name)}, { functions: ${imported(serverModuleId(path))}, ...${JSON.stringify(shapes)} }]`;
  });
  const page = ({ components: paths, ...rest }: UnbuiltPage): string =>
    `{ components: [${paths.map(imported).join(", ")}], ...${uneval(rest)} }`;
  const table = routes.map(
    (route) => `{ pattern: ${JSON.stringify(route.pattern)}, page: ${route.page ? page(route.page) : "undefined"} }`,
  );

  // The middleware comes first: it may choose the store, or set up what other modules need as they load.
  return `${middleware ? `import * as middleware from ${JSON.stringify(middleware)};` : "const middleware = {};"}
import { fileURLToPath } from "node:url";
import { serveIfMain, siteServer } from "lspa/internal/host";
${[...names].map(([id, name]) => `import ${name} from ${JSON.stringify(id)};`).join("\n")}

const server = siteServer({
  settings: ${JSON.stringify(settings)},
  folder: fileURLToPath(new URL(${JSON.stringify(`../${encodeURIComponent(folder)}`)}, import.meta.url)),
  middleware: Reflect.get(middleware, "default"),
  components: new Map([${hosted.join(",\n    ")}]),
  routes: [${table.join(",\n    ")}],
});
void serveIfMain(server, import.meta.url);

export const { fetch, listen } = server;
export default server;
`;
}
