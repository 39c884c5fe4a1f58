// The code of `dist-server/index.mjs`, before it is bundled.
import { uneval } from "devalue";
import type { HostSettings } from "../../../runtime/host/settings.ts";
import type { ComponentShapes } from "../../../runtime/host/shape.ts";
import type { PlannedComponent } from "../../analyze/project.ts";
import type { RoutedHandler } from "../routes/handlers.ts";
import type { UnbuiltPage, UnbuiltRoute } from "../routes/outputs.ts";
import { serverModuleId } from "../project/module-ids.ts";

export interface ServerParts {
  readonly settings: HostSettings;
  /** The name of the public folder, which lies beside the server's. */
  readonly folder: string;
  readonly middleware: string | undefined;
  readonly components: ReadonlyMap<PlannedComponent, ComponentShapes>;
  readonly routes: readonly UnbuiltRoute[];
  readonly handlers: readonly RoutedHandler[];
  /** Whether the site has a 404 page other than its error page. */
  readonly hasNotFoundPage: boolean;
}

export function serverEntry(parts: ServerParts): string {
  const { settings, folder, middleware, components, routes, handlers, hasNotFoundPage } = parts;
  const names = new Map<string, string>();
  const imported = (id: string): string => {
    if (!names.has(id)) names.set(id, `module${names.size}`);
    return names.get(id)!;
  };
  const hosted = [...components].map(([{ name, path }, shapes]) => {
    return `[${JSON.stringify(name)}, { functions: ${imported(serverModuleId(path))}.default, ...${JSON.stringify(shapes)} }]`;
  });
  // Thousands of pages may have one shell and the same layouts.
  const constants = new Map<string, string>();
  const shared = (code: string): string => {
    if (!constants.has(code)) constants.set(code, `shared${constants.size}`);
    return constants.get(code)!;
  };
  const page = ({ components: paths, values, head, ...rest }: UnbuiltPage): string => {
    const levels = paths.map((path) => `${imported(path)}.default`);
    return `{ ...${shared(`{ components: [${levels.join(", ")}], ...${uneval(rest)} }`)}, ...${uneval({ values, head })} }`;
  };
  const table = routes.map(
    ({ page: unbuilt, ...route }) => `{ ...${JSON.stringify(route)}, page: ${unbuilt ? page(unbuilt) : "undefined"} }`,
  );
  const scripts = handlers.map(({ path, ...route }) => `{ ...${JSON.stringify(route)}, module: ${imported(path)} }`);

  // The middleware comes first: it may choose the store, or set up what other modules need as they load.
  return `${middleware ? `import * as middleware from ${JSON.stringify(middleware)};` : "const middleware = {};"}
import { fileURLToPath } from "node:url";
import { serveIfMain, siteServer } from "lspa/internal/host";
${[...names].map(([id, name]) => `import * as ${name} from ${JSON.stringify(id)};`).join("\n")}
${[...constants].map(([code, name]) => `const ${name} = ${code};`).join("\n")}

const server = siteServer({
  settings: ${JSON.stringify(settings)},
  folder: fileURLToPath(new URL(${JSON.stringify(`../${encodeURIComponent(folder)}`)}, import.meta.url)),
  middleware: Reflect.get(middleware, "default"),
  components: new Map([${hosted.join(",\n    ")}]),
  routes: [${table.join(",\n    ")}],
  handlers: [${scripts.join(",\n    ")}],
  hasNotFoundPage: ${hasNotFoundPage},
});

export const { fetch, listen } = server;
export default serveIfMain(server, import.meta.url);
`;
}
