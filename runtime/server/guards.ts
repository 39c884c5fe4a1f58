import type { Guard } from "../calls/types.ts";
import { ActionError } from "./action-error.ts";
import { currentExchange, request, inScope, type ServerRequest } from "./request.ts";

/** The default export of `middleware.server.ts`, alone or in a list. */
export type Middleware = (request: Request, next: () => Promise<Response>) => Response | Promise<Response>;

/** Refuses with 401 unless `check` gives a truthy value. */
export function requireAuth(check: (request: ServerRequest) => unknown, message = "Sign in first."): Guard {
  return async (_request, next) => {
    if (!(await check(request()))) throw new ActionError(message, 401);
    return next();
  };
}

/** Runs `work` inside the guards, the first outermost. `name` tells it apart from all else that is guarded. */
export function runGuarded<T>(name: string, guards: readonly Guard[], work: () => T | Promise<T>): Promise<T> {
  const exchange = currentExchange();
  exchange.isPersonal = true;
  const step = async (index: number): Promise<T> => {
    if (index === guards.length) return work();
    return inScope({ guarding: `${name}#${index}` }, () => guards[index]!(exchange.raw, () => step(index + 1)));
  };
  return step(0);
}
