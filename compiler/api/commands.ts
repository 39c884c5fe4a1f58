// `moonc build` and `moonc check` as functions. A problem in the project is in the result, not thrown.
import { hasErrors } from "../diagnostics/diagnostic.ts";
import { diagnosticRecords } from "../diagnostics/render.ts";
import { buildSite } from "../site/commands/build.ts";
import { checkSite } from "../site/commands/check.ts";
import { problemWithSetting } from "../site/project/config/validate.ts";
import type { Diagnostic } from "./diagnostics.ts";

export interface CheckOptions {
  /** Default: `"src"`. */
  readonly source?: string | undefined;
  /** Warnings fail too. */
  readonly strict?: boolean | undefined;
}

export interface CheckResult {
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

export interface BuildOptions {
  /** Default: `"src"`. */
  readonly source?: string | undefined;
  /** Default: `"dist"`. */
  readonly out?: string | undefined;
  /** `false` skips the type check. */
  readonly check?: boolean | undefined;
  /** Overrides the config's `base`. */
  readonly base?: string | undefined;
  readonly sourcemap?: boolean | undefined;
  /** Builds the Markdown pages with `draft: true` too. */
  readonly drafts?: boolean | undefined;
  /** `index` counts from 1. */
  readonly shard?: { readonly index: number; readonly count: number } | undefined;
}

export interface BuildResult extends CheckResult {
  readonly pages: number;
  /** The size of the public output. */
  readonly bytes: number;
  /** Where the server's code went, if the site has any. */
  readonly serverFolder?: string | undefined;
}

/** `build` and `check` each take their options, or a source folder and then the other options. */
export async function build(first: BuildOptions | string = {}, rest: BuildOptions = {}): Promise<BuildResult> {
  const { source = "src", out = "dist", check, base, sourcemap, drafts, shard } = optionsOf(first, rest);
  const expected = base === undefined ? undefined : problemWithSetting("base", base);
  if (expected !== undefined) throw new TypeError(`\`base\` must be ${expected}.`);
  if (shard && !isValidShard(shard)) {
    throw new RangeError("`shard.index` must be from 1 to `shard.count`, and both whole numbers.");
  }
  const { ok, diagnostics, pages, bytes, serverFolder } = await buildSite({
    source,
    out,
    check,
    base,
    sourcemap,
    drafts,
    shard,
  });
  return { ok, diagnostics: diagnosticRecords(diagnostics), pages, bytes, serverFolder };
}

export async function check(first: CheckOptions | string = {}, rest: CheckOptions = {}): Promise<CheckResult> {
  const { source = "src", strict } = optionsOf(first, rest);
  const { diagnostics } = await checkSite({ source });
  return {
    ok: strict ? diagnostics.length === 0 : !hasErrors(diagnostics),
    diagnostics: diagnosticRecords(diagnostics),
  };
}

function isValidShard({ index, count }: NonNullable<BuildOptions["shard"]>): boolean {
  return Number.isInteger(index) && Number.isInteger(count) && index >= 1 && index <= count;
}

function optionsOf<Options extends object>(first: Options | string, rest: Options): Options {
  return typeof first === "string" ? { ...rest, source: first } : first;
}
