import { type Diagnostic, hasErrors, inReadingOrder } from "../../diagnostics/diagnostic.ts";
import { isInside } from "../project/paths.ts";

/**
 * The part of the server that found a diagnostic. `page /x` is the rendering of that page; `browser /x` is its scripts.
 */
export type Reporter = "check" | "build" | "server" | "watcher" | "packages" | `page ${string}` | `browser ${string}`;

/** The current diagnostics, by reporter. One that several reporters find is printed once. */
export class ActiveDiagnostics {
  readonly #byReporter = new Map<Reporter, readonly Diagnostic[]>();
  readonly #print: (diagnostics: readonly Diagnostic[]) => void;
  #hasPrintedErrors = false;

  constructor(print: (diagnostics: readonly Diagnostic[]) => void) {
    this.#print = print;
  }

  get(reporter: Reporter): readonly Diagnostic[] {
    return this.#byReporter.get(reporter) ?? [];
  }

  set(reporter: Reporter, diagnostics: readonly Diagnostic[]): void {
    const known = new Set([...this.#byReporter.values()].flat().map(keyOf));
    const fresh = diagnostics.filter((diagnostic) => !known.has(keyOf(diagnostic)));
    if (diagnostics.length > 0) this.#byReporter.set(reporter, diagnostics);
    else this.#byReporter.delete(reporter);
    this.#hasPrintedErrors ||= hasErrors(fresh);
    if (fresh.length > 0) this.#print(fresh);
  }

  /** Drops the diagnostics that a change of these files may have fixed. Any that remain true are reported again. */
  forgetAfterChange(paths: readonly string[]): void {
    // The check's errors in other files remain until it has run again.
    const remains = ({ file, severity }: Diagnostic): boolean =>
      severity === "warning" || !paths.some((path) => isInside(file.path, path));
    for (const [reporter, diagnostics] of this.#byReporter) {
      if (reporter !== "watcher" && reporter !== "packages")
        this.set(reporter, reporter === "check" ? diagnostics.filter(remains) : []);
    }
  }

  /** The diagnostics for a page's overlay. They are `blocking` if they keep the page from rendering. */
  shownOn(pathname: string | undefined): { diagnostics: readonly Diagnostic[]; blocking: boolean } {
    const errorsOf = (reporter: Reporter): Diagnostic[] =>
      this.get(reporter).filter(({ severity }) => severity === "error");
    const own = errorsOf(`page ${pathname}`);
    if (own.length > 0) return { diagnostics: own, blocking: true };
    const others = [
      ...this.get(`browser ${pathname}`),
      ...this.get("packages"),
      ...errorsOf("server"),
      ...errorsOf("check"),
    ];
    return { diagnostics: inReadingOrder(others), blocking: false };
  }

  /** Returns true once after the last of the printed errors has gone. */
  takeRecovery(): boolean {
    const hasRecovered = this.#hasPrintedErrors && ![...this.#byReporter.values()].some(hasErrors);
    if (hasRecovered) this.#hasPrintedErrors = false;
    return hasRecovered;
  }
}

/** A diagnostic's identity. It leaves out the position, so that typing above a warning does not print it again. */
function keyOf({ file, span, code, message }: Diagnostic): string {
  return [file.path, code, message, file.text.slice(span.start, span.end)].join("\0");
}
