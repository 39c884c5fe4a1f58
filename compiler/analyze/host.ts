import type { Surprise } from "../../runtime/render/surprises.ts";
import type { SourceFile, Span } from "../diagnostics/source.ts";

export type Resolution =
  /** A file that we compile or copy: the project's own, or a `.lspa` file anywhere (`lspa/ui/Row.lspa` too). */
  | { readonly kind: "file"; readonly path: string }
  /** An npm package. `usesLibrary`: it depends on `lspa`, so its exports may be stores or hooks. */
  | { readonly kind: "package"; readonly usesLibrary: boolean }
  /** One of Node's own modules. */
  | { readonly kind: "builtin" }
  /** `lspa` or one of its subpaths. */
  | { readonly kind: "library" }
  /** `similar`: a specifier that would resolve, such as the same one in another case. */
  | { readonly kind: "missing"; readonly similar?: string };

/** All that the passes know of the disk. */
export interface ProjectHost {
  /**
   * Gives the same object for as long as the file is unchanged; the passes cache on that.
   * `undefined` if it cannot be read, which the host has then reported itself.
   */
  read(path: string): SourceFile | undefined;
  resolve(specifier: string, importer: string): Resolution;
  /** The file's name or, where two share it, its path from the source folder; without the extension. */
  componentName(path: string): string;
  /** The path from the source folder with `/` between its parts; `lspa/ui/Row.lspa` for a built-in. */
  displayPath(path: string): string;
  /** The public URL, base included, of a file that a template names by a relative path; `undefined` if it is missing. */
  assetUrl(specifier: string, importer: string): string | undefined;
}

export interface ProjectOptions {
  /** Starts and ends with `/`. */
  readonly base: string;
  readonly callables: "browser" | "server";
  /** The config's `components`: tag name → absolute path. */
  readonly components: Readonly<Record<string, string>>;
  /** CSS that applies to every page. Whitespace is kept wherever it may make it visible. */
  readonly globalStyles: readonly SourceFile[];
  /** Under `moonc watch`: browser modules carry source positions and can be replaced in a running page. */
  readonly development: boolean;
  /** For the project's own tests: everything ships and nothing is cut, which shows how a page must behave. */
  readonly reference?: boolean | undefined;
  /** For `lspa/vitest`: each component must serve any parent, since it is compiled without knowing one. */
  readonly mountable?: boolean | undefined;
  readonly corrections?: readonly Correction[] | undefined;
}

/** What an earlier attempt at the build has shown about some code, which its syntax did not. */
export interface Correction extends Span {
  readonly kind: Surprise | "needs Node";
  /** From the source folder. */
  readonly file: string;
  /** For `needs Node`: what the component's browser code would reach, and how. */
  readonly chain?: { readonly subject: string; readonly steps: readonly string[] };
}

/** The components of one route, outermost layout first, as absolute paths. */
export interface RouteChain {
  readonly components: readonly string[];
  /** How many of the innermost ones the browser must be able to create from nothing. */
  readonly createdInBrowser?: number;
}
