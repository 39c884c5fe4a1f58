// The files of `pages/`, with those of the config's `content` folders as if they stood there.
import { basename, dirname, join, relative } from "node:path";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { FILE_START, fileAt } from "../project/locations.ts";
import { extensionOf, isInside, toPosix } from "../project/paths.ts";
import type { Site } from "../project/site.ts";

export interface PageFile {
  /** Absolute. */
  readonly path: string;
  /** Those that lead to it from `pages/`. */
  readonly folders: readonly string[];
  /** Its name without the extension; `index` for whatever is its folder's index. */
  readonly stem: string;
  /** In lower case, with its dot. */
  readonly extension: string;
  /** `pages/` itself, or the `content` folder that it comes from. */
  readonly root: string;
}

/** Pages and templates of other generators. */
const LOOKS_LIKE_PAGE =
  /^\.(?:mdx|mdoc|mdown|mkdn?|mdsvex|svx|[qr]md|html?|astro|vue|svelte|marko|webc|[jt]sx|njk|liquid|hbs|ejs|pug|erb|haml|php|a(?:scii)?doc|rst|org|textile|ipynb)$/;
/** Folders that other generators do not publish either. */
const UNPUBLISHED = /^_(?:drafts|includes|layouts|partials|snippets|site|data)$/;
const OTHER_INDEXES = ["_index", "readme"];

export function isMarkdownPath(path: string): boolean {
  return isMarkdownExtension(extensionOf(path));
}

export function isMarkdownExtension(extension: string): boolean {
  return extension === ".md" || extension === ".markdown";
}

/** The folders whose files may be pages. */
export function pageFolders({ source, config }: Site): string[] {
  return [join(source.root, "pages"), ...config.content.map(({ folder }) => folder)];
}

export function isAmongPages(site: Site, path: string): boolean {
  return pageFolders(site).some((folder) => isInside(path, folder));
}

/** A name that starts with `_` gives no route. */
export function isHidden({ folders, stem }: PageFile): boolean {
  return stem.startsWith("_") || folders.some((folder) => folder.startsWith("_"));
}

/** The segments of the path that a file has by where it stands. */
export function segmentsOfFile({ folders, stem }: PageFile): readonly string[] {
  return stem === "index" ? folders : [...folders, stem];
}

/** Reports the files that look like pages and will be none. */
export function pageFiles(site: Site, diagnostics: Diagnostic[]): PageFile[] {
  const { source, config } = site;
  const pagesFolder = join(source.root, "pages");
  const mounted = config.content.flatMap(({ at, folder }) => {
    // Another entry may serve a folder inside this one, and this one may hold the site's own source.
    const others = [source.root, ...pageFolders(site)].filter((other) => other !== folder && isInside(other, folder));
    const paths = source.filesIn(folder).filter((path) => !others.some((other) => isInside(path, other)));
    return describe(paths, folder, at);
  });
  const isMounted = (path: string): boolean =>
    config.content.some(({ folder }) => isInside(folder, pagesFolder) && isInside(path, folder));
  const unmounted = source.filesIn(pagesFolder).filter((path) => !isMounted(path));
  const own = describe(unmounted, pagesFolder, []);
  const files = [...own, ...withIndexes(mounted, own)];

  for (const file of files) {
    const reason = reasonToSkip(file, file.root !== pagesFolder);
    if (reason) diagnostics.push(diagnose(fileAt(file.path), FILE_START, "page_skipped", reason, file.extension));
  }
  return files;
}

/** Names are composed, as links are typed: macOS may hand out decomposed ones. */
function describe(paths: readonly string[], root: string, at: readonly string[]): PageFile[] {
  // A folder may have very many files, which share one list.
  const lists = new Map<string, readonly string[]>();
  return paths.map((path) => {
    const folder = dirname(path);
    if (!lists.has(folder)) {
      lists.set(folder, [...at, ...toPosix(relative(root, folder)).normalize().split("/").filter(Boolean)]);
    }
    const extension = extensionOf(path);
    const name = basename(path).normalize();
    return { path, folders: lists.get(folder)!, stem: name.slice(0, name.length - extension.length), extension, root };
  });
}

/** Makes `_index.md`, or else `README.md`, the index of each folder that has no other. */
function withIndexes(mounted: readonly PageFile[], own: readonly PageFile[]): readonly PageFile[] {
  if (mounted.length === 0) return mounted;
  const pages = [...own, ...mounted].filter(({ extension }) => extension === ".lspa" || isMarkdownExtension(extension));
  const taken = new Set(pages.map((file) => segmentsOfFile(file).join("/")));
  const indexes = new Set<PageFile>();
  for (const name of OTHER_INDEXES) {
    for (const file of mounted) {
      const folder = file.folders.join("/");
      if (!isMarkdownExtension(file.extension) || file.stem.toLowerCase() !== name || taken.has(folder)) continue;
      taken.add(folder);
      indexes.add(file);
    }
  }
  return mounted.map((file) => (indexes.has(file) ? { ...file, stem: "index" } : file));
}

function reasonToSkip(file: PageFile, isMounted: boolean): "kind" | "index" | "folder" | undefined {
  if (!isMarkdownExtension(file.extension)) {
    return LOOKS_LIKE_PAGE.test(file.extension) && !isHidden(file) ? "kind" : undefined;
  }
  const hiding = file.folders.filter((folder) => folder.startsWith("_"));
  if (hiding.length === 0) return file.stem === "_index" ? "index" : undefined;
  // Jekyll keeps its collections in such folders.
  const mayBeCollection = isMounted ? !hiding.some((name) => UNPUBLISHED.test(name)) : hiding.includes("_posts");
  return mayBeCollection && !file.stem.startsWith("_") ? "folder" : undefined;
}
