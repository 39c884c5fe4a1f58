import type { Params, Pattern } from "../../../runtime/router/match.ts";

type Segment = Pattern[number];

/** Reads the config's spelling: `users/:id/*`. */
export function parseRoutePath(path: string): Pattern {
  return segmentsOf(path).map((segment) => {
    if (segment.startsWith(":")) return { param: segment.slice(1) };
    return segment.startsWith("*") ? { rest: segment.slice(1) || "*" } : segment;
  });
}

/** Reads a file's or folder's name: `about`, `[slug]`, `page-[n]`, `[...rest]`, `[[lang]]`. */
export function parseFileSegment(name: string): Segment {
  const optional = optionalParamOf(name);
  if (optional !== undefined) return { param: optional };
  const [, prefix, dots, param, suffix] = /^([^[\]]*)\[(\.\.\.)?([^[\]]*)\]([^[\]]*)$/.exec(name) ?? [];
  if (param === undefined) return name;
  if (!dots) return { param, ...(prefix && { prefix }), ...(suffix && { suffix }) };
  return prefix || suffix ? name : { rest: param };
}

export function optionalParamOf(name: string): string | undefined {
  return /^\[\[([^[\].]+)\]\]$/.exec(name)?.[1];
}

export function segmentsOf(path: string): string[] {
  return path.split("/").filter((segment) => segment !== "");
}

export function paramsOf(pattern: Pattern): string[] {
  return pattern.filter((part) => typeof part !== "string").map((part) => ("rest" in part ? part.rest : part.param));
}

export function isRest(part: Segment | undefined): boolean {
  return typeof part === "object" && "rest" in part;
}

export function isFixed(pattern: Pattern): boolean {
  return pattern.every((part) => typeof part === "string");
}

export function printPattern(pattern: Pattern): string {
  const printed = pattern.map((part) => {
    if (typeof part === "string") return part;
    if ("rest" in part) return part.rest === "*" ? "*" : `*${part.rest}`;
    return `${part.prefix ?? ""}:${part.param}${part.suffix ?? ""}`;
  });
  return `/${printed.join("/")}`;
}

/** The decoded path of one page, without a final slash. `params` has every param of the pattern. */
export function fillPattern(pattern: Pattern, params: Params): string {
  let path = "";
  for (const part of pattern) {
    if (typeof part === "string") path += `/${part}`;
    else if ("param" in part) path += `/${part.prefix ?? ""}${params[part.param]}${part.suffix ?? ""}`;
    else if (params[part.rest]) path += `/${params[part.rest]}`;
  }
  return path || "/";
}

/** What makes a pattern unusable, if anything. */
export function patternProblem(pattern: Pattern): string | undefined {
  if (pattern.slice(0, -1).some(isRest)) return "what captures the rest of a path must come last";
  const names = paramsOf(pattern);
  for (const [index, name] of names.entries()) {
    if (name !== "*" && !/^[\p{L}_$][\p{L}\p{N}_$-]*$/u.test(name)) return `\`${name}\` cannot name a param`;
    if (names.indexOf(name) !== index) return `it has the param \`${name}\` twice`;
  }
  return undefined;
}

/** A fixed segment beats a param with text around it, which beats a bare param, which beats a rest. */
export function bySpecificity(a: Pattern, b: Pattern): number {
  for (let index = 0; index < a.length || index < b.length; index++) {
    const difference = rank(a[index]) - rank(b[index]);
    if (difference !== 0) return difference;
  }
  return 0;
}

function rank(part: Segment | undefined): number {
  if (part === undefined) return 0;
  if (typeof part === "string") return 1;
  if ("rest" in part) return 4;
  return part.prefix || part.suffix ? 2 : 3;
}
