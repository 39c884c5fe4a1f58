/** The built-in components that a function of the runtime goes around, on both sides. */
export const WRAPPERS: Readonly<Record<string, string>> = { "lspa/ui/ErrorBoundary.lspa": "errorBoundary" };
