// `lspa/server`
export type { Guard } from "../calls/types.ts";
export { ActionError } from "./action-error.ts";
export { bodyLimit, type Size } from "./body-limit.ts";
export { cached, type CachedOptions } from "./cached.ts";
export type { CookieOptions, Cookies } from "./cookies.ts";
export type { Duration } from "./duration.ts";
export { requireAuth, type Middleware } from "./guards.ts";
export type { Handler, HandlerContext } from "./handler.ts";
export { publish } from "./publish.ts";
export { rateLimit, type RateLimitOptions } from "./rate-limit.ts";
export { redirect, type Redirect } from "./redirect.ts";
export { redisStore, type RedisClient, type RedisStoreOptions } from "./redis-store.ts";
export { request, type Locals, type ServerRequest } from "./request.ts";
export { onShutdown } from "./shutdown.ts";
export { useStore, type SharedStore } from "./store.ts";
