// <ErrorBoundary>. At build time it renders twice if need be: see runtime/render/boundary.ts.
import { owner, type Owner } from "../reactive/owner.ts";
import { prerenderFailure } from "../shared/boundary.ts";
import { createContext, inject, provide } from "./context.ts";
import { cells } from "./per-page.ts";
import { toError } from "./to-error.ts";

export interface Caught {
  /** `undefined` while the boundary shows its children. */
  readonly error: Error | undefined;
  /** Creates the children anew. */
  readonly retry: () => void;
}

export interface Boundary extends Caught {
  /** What visitors may be told. The message of an error on the server is not for them. */
  readonly message: string;
}

const nearest = /* @__PURE__ */ createContext<Caught>({ error: undefined, retry() {} });

/** The error of the nearest `<ErrorBoundary>`, for a component in its fallback. Call it in setup. */
export function caught(): Caught {
  const earlier = inject(prerenderFailure);
  if (earlier) earlier.read = true;
  return inject(nearest);
}

/** Makes the component that is being set up take the errors of its content. */
export function catchErrors(onError: (error: Error, retry: () => void) => unknown): Boundary {
  const self: Owner = owner!;
  const outer = self.catch_;
  const earlier = inject(prerenderFailure);

  // A branch inherits the handler of the moment, so the errors of the fallback go further out.
  const take = (thrown: unknown): void => {
    console.error(thrown);
    if (self.catch_ !== take) return;
    self.catch_ = outer;
    const error = toError(thrown);
    Object.assign(boundary, { error, message: error.message });
    queueMicrotask(() => onError(error, retry));
  };
  const retry = (): void => {
    // Static children that failed on the server exist nowhere else.
    if (earlier) return location.reload();
    self.catch_ = take;
    Object.assign(boundary, { error: undefined, message: "" });
  };

  const boundary = cells({ error: earlier && toError(earlier.error), message: "", retry });
  if (!earlier) self.catch_ = take;
  provide(nearest, boundary);
  return boundary;
}
