import type { Redirect } from "./redirect.ts";

export interface HandlerContext<Param extends string = string> {
  /** From the `[param]`s in the script's path. */
  readonly params: Readonly<Record<Param, string>>;
}

/** What a script in `pages/` exports as `GET`, `POST`, `PUT`, `PATCH` or `DELETE`. `Param` names its params. */
export type Handler<Param extends string = string> = (
  request: Request,
  context: HandlerContext<Param>,
) => Response | Redirect | Promise<Response | Redirect>;
