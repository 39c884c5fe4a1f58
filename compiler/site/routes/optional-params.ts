// `[[lang]]` in a file's path: the file is one route with that segment, and one without.
import type { Pattern } from "../../../runtime/router/match.ts";
import { optionalParamOf, printPattern } from "./pattern.ts";
import type { OptionalParams, SiteRoute } from "./route.ts";

/**
 * Every variant of a pattern with optional params. The full `pattern` comes first, then those that keep the earlier
 * params.
 */
export function variantsOf(
  segments: readonly string[],
  pattern: Pattern,
): { pattern: Pattern; optional: OptionalParams }[] {
  const names = segments.flatMap((segment) => optionalParamOf(segment) ?? []);
  let omissions: string[][] = [[]];
  for (const name of names) omissions = omissions.flatMap((absent) => [absent, [...absent, name]]);
  return omissions.map((absent) => ({
    pattern: pattern.filter((part) => typeof part === "string" || !("param" in part) || !absent.includes(part.param)),
    optional: { present: names.filter((name) => !absent.includes(name)), absent },
  }));
}

export function withOptionalParams(route: SiteRoute, segments: readonly string[]): SiteRoute[] {
  if (!segments.some(optionalParamOf)) return [route];
  return variantsOf(segments, route.pattern).map(({ pattern, optional }) => {
    const isPresent = (param: string): boolean => !optional.absent.includes(param);
    const levels = route.levels.map((level) => ({ ...level, params: level.params.filter(isPresent) }));
    return { ...route, name: printPattern(pattern), pattern, levels, optional };
  });
}

/** Whether an entry of `paths()` belongs to this variant. One without `params` does, so that its error is reported. */
export function fitsVariant(entry: unknown, { present, absent }: OptionalParams): boolean {
  const params = (entry as { params?: Record<string, unknown> | null } | null | undefined)?.params;
  if (!params) return true;
  const isGiven = (name: string): boolean => (params[name] ?? "") !== "";
  return present.every(isGiven) && !absent.some(isGiven);
}
