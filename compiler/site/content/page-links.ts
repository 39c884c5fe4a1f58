// Finds the page that a link in Markdown means, whatever that page's address has become.
import { dirname, join, posix } from "node:path";
import type { PageAddress } from "../project/page-path.ts";
import { isHidden, isMarkdownExtension, type PageFile, segmentsOfFile } from "./page-files.ts";
import type { PageIndex } from "./page-index.ts";

export interface LinkedPage {
  readonly address: PageAddress;
  /** The path of its file. */
  readonly path: string;
}

export const PAGE_EXTENSION = /\.(?:md|markdown|mdx|lspa|html?)$/i;

const finders = new WeakMap<PageIndex, PageFinder>();

export class PageFinder {
  /** By the path of the file without its extension, and an index by that of its folder too. */
  readonly #byFile = new Map<string, LinkedPage>();
  /** Those that have been moved, by the address that each would have from where it stands. */
  readonly #byPlace = new Map<string, LinkedPage>();
  readonly #byAddress = new Map<string, LinkedPage>();
  readonly #files = new Map<string, PageFile>();

  static of(index: PageIndex): PageFinder {
    if (!finders.has(index)) finders.set(index, new PageFinder(index));
    return finders.get(index)!;
  }

  private constructor({ files, markdown }: PageIndex) {
    for (const file of files) {
      if (file.extension !== ".lspa" && !isMarkdownExtension(file.extension)) continue;
      this.#files.set(file.path, file);
      const place = `/${segmentsOfFile(file).join("/")}`;
      const isComponentPage = file.extension === ".lspa" && !isHidden(file) && !place.includes("[");
      const address = isComponentPage ? { path: place } : markdown.get(file.path)?.address;
      if (!address) continue;
      const page = { address, path: file.path };
      this.#byFile.set(file.path.slice(0, -file.extension.length).normalize(), page);
      if (file.stem === "index") this.#byFile.set(dirname(file.path).normalize(), page);
      if (place !== address.path) this.#byPlace.set(place, page);
      this.#byAddress.set(address.path, page);
    }
  }

  /** `link` is decoded, has no query or fragment, and stands in the file at `from`. */
  find(link: string, from: string): LinkedPage | undefined {
    const name = withoutEnding(link.normalize());
    if (link.startsWith("/")) {
      const root = this.#files.get(from)?.root;
      return (
        this.at(link) ??
        this.#atPlace(name) ??
        // Content that was written for another site counts from its own root.
        (root !== undefined && PAGE_EXTENSION.test(link) ? this.#byFile.get(join(root, name).normalize()) : undefined)
      );
    }
    const page =
      this.#byFile.get(join(dirname(from), name).normalize()) ??
      this.#atPlace(posix.join(this.folderOf(from) ?? "/", name));
    // Generators that leave links alone have them count from the page's own address.
    const deployed = page ? undefined : this.deployedPath(link, from);
    return deployed === undefined ? page : (this.at(deployed) ?? this.at(withoutEnding(deployed)));
  }

  /** The path that a browser would make of `link` on the page of the file at `from`. */
  deployedPath(link: string, from: string): string | undefined {
    if (link.startsWith("/")) return posix.normalize(link);
    const own = this.#byFile.get(withoutEnding(from.normalize()))?.address;
    return own && posix.join(own.isFile ? posix.dirname(own.path) : own.path, link);
  }

  /** Where the file lies that another generator would deploy at `path`: in a page's own folder, or from the root. */
  sourcesOf(path: string, from: string): string[] {
    const files: string[] = [];
    for (let folder = posix.dirname(path); folder !== "/"; folder = posix.dirname(folder)) {
      const page = this.at(folder)?.path;
      if (page && this.#files.get(page)?.stem === "index") files.push(join(dirname(page), path.slice(folder.length)));
    }
    const root = this.rootOf(from);
    return root === undefined ? files : [...files, join(root, path)];
  }

  /** The page whose address this is. */
  at(path: string): LinkedPage | undefined {
    return this.#byAddress.get(path) ?? this.#byAddress.get(path.normalize().replace(/(?<=.)\/$/, ""));
  }

  /** The file's folder as a path from `pages/`, if it is among the pages. */
  folderOf(path: string): string | undefined {
    const file = this.#files.get(path);
    return file && `/${file.folders.join("/")}`;
  }

  /** `pages/`, or the `content` folder that the file comes from. */
  rootOf(path: string): string | undefined {
    return this.#files.get(path)?.root;
  }

  #atPlace(name: string): LinkedPage | undefined {
    const at = (path: string): LinkedPage | undefined => this.#byPlace.get(path) ?? this.#byAddress.get(path);
    return at(name) ?? at(name.replace(/\/(?:_?index|readme)$/i, "") || "/");
  }
}

function withoutEnding(link: string): string {
  return link.replace(PAGE_EXTENSION, "").replace(/(?<=.)\/$/, "");
}
