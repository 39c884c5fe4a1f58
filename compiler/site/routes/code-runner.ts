import type { Diagnostic } from "../../diagnostics/diagnostic.ts";

/** What was being done when user code failed. */
export interface FailureContext {
  /** The page's URL or the route's name. */
  readonly route?: string | undefined;
  /** The file to blame if the error names none. */
  readonly fallback: string;
  /** The `load` calls that have not returned, as `path:line:column` from the source folder. */
  readonly pendingLoads?: Iterable<string> | undefined;
  /** An `<ErrorBoundary>` took the error, so the page is made all the same. */
  readonly caught?: boolean;
}

/** What the routes need of the module runner, to call a page's `paths`. */
export interface CodeRunner {
  import(path: string): Promise<Record<string, unknown>>;
  limit<T>(promise: Promise<T>): Promise<T>;
  describe(error: unknown, occasion: FailureContext): Diagnostic;
}
