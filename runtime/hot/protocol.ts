// What the development server and its pages tell each other.

/** The URL folder of the development server's own files. It is at the root, whatever the base. */
export const DEVELOPMENT_FOLDER = "@moonc/";
export const SOCKET_PATH = `/${DEVELOPMENT_FOLDER}socket`;
/** The comments around what the route renders. */
export const CONTENT_START = "[hot";
export const CONTENT_END = "]hot";

/** What the client must know of a page. It travels as JSON in the comment before the content's start. */
export interface PageFacts {
  /** Names the state of the sources that the page was made from. */
  readonly revision: string;
  /** A hash of all that needs a full reload if it changes: the shell, the author's scripts, the router. */
  readonly frame: string;
  /** The HTML before the content, to tell the prerendered head from what scripts have added. */
  readonly opening: string;
  readonly script?: string | undefined;
  /** The URLs of all that the script imports. */
  readonly modules: readonly string[];
}

export interface Problem {
  readonly severity: "error" | "warning";
  readonly code: string;
  /** `path:line:column`. */
  readonly place: string;
  readonly message: string;
  /** The lines around the place. */
  readonly excerpt: readonly string[];
  readonly notes: readonly string[];
  readonly hint: string;
}

export type ToPage =
  /** Without `html`, the page depends on who asks, so the browser has to fetch it. */
  | { readonly kind: "update"; readonly path: string; readonly html?: string | undefined }
  /** `blocking`: they keep the page from being made. */
  | { readonly kind: "problems"; readonly problems: readonly Problem[]; readonly blocking: boolean }
  /** Files of `static/` or `public/` have changed; each is the path of a URL, decoded. */
  | { readonly kind: "files"; readonly paths: readonly string[] };

export type ToServer =
  | { readonly kind: "showing"; readonly path: string; readonly revision: string }
  | { readonly kind: "threw"; readonly summary: string; readonly stack: string }
  | { readonly kind: "changed"; readonly name: string; readonly stack: string }
  | { readonly kind: "mismatch"; readonly built: string; readonly computed: string; readonly stack: string };
