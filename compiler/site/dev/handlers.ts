import { isReading, matchHandler } from "../../../runtime/host/handler-routes.ts";
import type { HandlerMatch } from "../../../runtime/host/handlers.ts";
import { segmentsUnder } from "../../../runtime/host/request-path.ts";
import { detached } from "../../../runtime/render/ambient.ts";
import { findCopiedFile } from "./copied-files.ts";
import type { Workspace } from "./workspace.ts";

/** The handler for a request, loaded from its source. As on a built server, a file wins over it. */
export async function findHandler(request: Request, workspace: Workspace): Promise<HandlerMatch | undefined> {
  const { site, source, table, runner } = workspace;
  const segments = segmentsUnder(request, site.config.base);
  const match = segments && matchHandler(table.handlers, request.method, segments);
  if (!match) return undefined;
  const isFile = source.assets.has(segments.join("/")) || (await findCopiedFile(segments, source));
  if (isFile && isReading(request.method)) return undefined;
  return { ...match, module: await detached(() => runner.import(match.path)) };
}
