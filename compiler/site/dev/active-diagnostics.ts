import { type Diagnostic, hasErrors, inReadingOrder } from "../../diagnostics/diagnostic.ts";
import { isInside } from "../project/paths.ts";

/** Who finds problems. The last two are followed by a URL's path: the making of that page, and its scripts. */
export type Finder = "check" | "build" | "server" | "watcher" | "packages" | `page ${string}` | `browser ${string}`;

/** The problems that stand, by who found them. Several may find the same one, which is then printed once. */
export class ActiveDiagnostics {
  readonly #byFinder = new Map<Finder, readonly Diagnostic[]>();
  readonly #print: (diagnostics: readonly Diagnostic[]) => void;
  #hasPrintedErrors = false;

  constructor(print: (diagnostics: readonly Diagnostic[]) => void) {
    this.#print = print;
  }

  get(finder: Finder): readonly Diagnostic[] {
    return this.#byFinder.get(finder) ?? [];
  }

  set(finder: Finder, diagnostics: readonly Diagnostic[]): void {
    const known = new Set([...this.#byFinder.values()].flat().map(keyOf));
    const fresh = diagnostics.filter((diagnostic) => !known.has(keyOf(diagnostic)));
    if (diagnostics.length > 0) this.#byFinder.set(finder, diagnostics);
    else this.#byFinder.delete(finder);
    this.#hasPrintedErrors ||= hasErrors(fresh);
    if (fresh.length > 0) this.#print(fresh);
  }

  /** Drops what a change of these files may have mended. Whoever found it will find it again if it has not. */
  forgetAfterChange(paths: readonly string[]): void {
    // What the check has found in other files stands until it has looked again.
    const stands = ({ file, severity }: Diagnostic): boolean =>
      severity === "warning" || !paths.some((path) => isInside(file.path, path));
    for (const [finder, diagnostics] of this.#byFinder) {
      if (finder !== "watcher" && finder !== "packages")
        this.set(finder, finder === "check" ? diagnostics.filter(stands) : []);
    }
  }

  /** What a page is told of. `blocking`: these keep it from being made. */
  shownOn(pathname: string | undefined): { diagnostics: readonly Diagnostic[]; blocking: boolean } {
    const errorsOf = (finder: Finder): Diagnostic[] => this.get(finder).filter(({ severity }) => severity === "error");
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

  /** True once, when all the errors that were printed have gone. */
  takeRecovery(): boolean {
    const hasRecovered = this.#hasPrintedErrors && ![...this.#byFinder.values()].some(hasErrors);
    if (hasRecovered) this.#hasPrintedErrors = false;
    return hasRecovered;
  }
}

/** Without the position, so that typing above a warning does not print it again. */
function keyOf({ file, span, code, message }: Diagnostic): string {
  return [file.path, code, message, file.text.slice(span.start, span.end)].join("\0");
}
