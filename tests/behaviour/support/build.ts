import { Site } from "../../support/index.ts";
import { type Program, inGroups, sourceFiles } from "./program.ts";

/** In the reference mode everything ships, every expression is bound, and nothing is sliced. */
export type Mode = "normal" | "reference";

export const MODES: Mode[] = ["normal", "reference"];

export interface BuiltPage {
  site: Site;
  route: string;
  programs: Program[];
}

export interface BuildOptions {
  programsPerPage?: number;
  /** Each program is a site of its own. */
  alone?: boolean;
  flags?: string[];
}

/** Many programs, built together in one mode. One that does not build is set aside, so that it hides no other. */
export class Build {
  readonly pages: BuiltPage[] = [];
  /** What moonc said about each program that it refused. */
  readonly refusals = new Map<Program, string>();
  readonly sites: Site[] = [];
  readonly #mode: Mode;
  readonly #options: BuildOptions;
  #log = "";

  constructor(mode: Mode, options: BuildOptions = {}) {
    this.#mode = mode;
    this.#options = options;
  }

  async add(programs: Program[]): Promise<void> {
    if (programs.length === 0) return;
    if (this.#options.alone && programs.length > 1) {
      for (const program of programs) await this.add([program]);
      return;
    }
    const groups = inGroups(programs, this.#options.programsPerPage ?? 1);
    const pages = new Map(groups.map((group) => [group[0]!.name, group]));
    const site = new Site();
    site.env.MOONC_REFERENCE = this.#mode === "reference" ? "1" : undefined;
    site.write(sourceFiles(pages));
    const { status, text } = await site.moonc(
      "build",
      "src",
      "-o",
      "dist",
      "--no-check",
      ...(this.#options.flags ?? []),
    );
    if (status === 0) {
      this.sites.push(site);
      this.#log += text;
      for (const [route, group] of pages) this.pages.push({ site, route, programs: group });
    } else {
      await site.dispose();
      await this.#addWithoutCulprits(groups, text);
    }
  }

  async #addWithoutCulprits(groups: Program[][], log: string): Promise<void> {
    const programs = groups.flat();
    if (programs.length === 1) return void this.refusals.set(programs[0]!, log);
    for (const program of programs) {
      const errors = diagnosticsOf(program, "error", log);
      if (errors.length > 0) this.refusals.set(program, errors.join("\n"));
    }
    const isRefused = (program: Program): boolean => this.refusals.has(program);
    const clean = groups.filter((group) => !group.some(isRefused)).flat();
    const beside = groups
      .filter((group) => group.some(isRefused))
      .flatMap((group) => group.filter((program) => !isRefused(program)));
    // A page stops at its first error, so those beside a culprit may fail next. A log names nobody after a crash.
    const parts = programs.some(isRefused) ? [clean, beside] : inGroups(programs, Math.ceil(programs.length / 2));
    for (const part of parts) await this.add(part);
  }

  warnings(program: Program): string[] {
    return diagnosticsOf(program, "warning", this.#log);
  }

  async dispose(): Promise<void> {
    await Promise.all(this.sites.splice(0).map((site) => site.dispose()));
  }
}

/** A diagnostic is a line with its place and severity, and the indented lines below it. */
function diagnosticsOf(program: Program, severity: "error" | "warning", log: string): string[] {
  const heading = new RegExp(`^(\\S+ )?${severity} \\w+:`);
  return log.split(/\n(?=\S)/).filter((text) => heading.test(text) && text.includes(`programs/${program.name}/`));
}
