/** Anything can be thrown. What is no `Error` becomes the `cause` of one. */
export function toError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : Error(String(thrown), { cause: thrown });
}
