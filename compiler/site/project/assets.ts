import { readFileSync } from "node:fs";
import { contentHash } from "./bytes.ts";
import { extensionOf, stemOf } from "./paths.ts";

/** Every file in this folder of the output is named after its content, so hosts may cache it for good. */
export const HASHED_FOLDER = "hashed";
export const HASH_LENGTH = 8;

/** The files that go out under a hashed name. */
export class Assets {
  /** By their path in the output. */
  readonly files = new Map<string, string | Uint8Array>();
  /** Files that go out only if a page turns out to hold their URL, by that URL. */
  readonly #offered = new Map<string, string>();
  readonly #bySource = new Map<string, string>();
  readonly base: string;

  constructor(base: string) {
    this.base = base;
  }

  /** Gives the public URL. */
  add(name: string, extension: string, content: string | Uint8Array): string {
    const file = hashedName(name, extension, content);
    this.files.set(file, content);
    return this.base + file;
  }

  /** Gives the public URL of a file's copy. Throws if it cannot be read. */
  copy(path: string): string {
    const url = this.#bySource.get(path) ?? this.add(stemOf(path), plainExtension(path), readFileSync(path));
    this.#bySource.set(path, url);
    return url;
  }

  /** The URL that `copy` would give. Nothing is published unless `copyMentioned` meets it. */
  offer(path: string): string {
    const url = this.base + hashedName(stemOf(path), plainExtension(path), readFileSync(path));
    this.#offered.set(url, path);
    return url;
  }

  copyMentioned(page: string): void {
    for (const [url, path] of this.#offered) if (page.includes(url)) this.copy(path);
  }

  /** The source files that have been copied. */
  get sources(): Iterable<string> {
    return this.#bySource.keys();
  }

  invalidate(path: string): void {
    const url = this.#bySource.get(path);
    this.#bySource.delete(path);
    for (const [offered, source] of this.#offered) if (source === path) this.#offered.delete(offered);
    if (url && ![...this.#bySource.values()].includes(url)) this.files.delete(url.slice(this.base.length));
  }
}

function hashedName(name: string, extension: string, content: string | Uint8Array): string {
  return `${HASHED_FOLDER}/${plainName(name)}-${contentHash(content).slice(0, HASH_LENGTH)}${extension}`;
}

/** A name that needs no escape in a URL, in HTML or on any disk. */
export function plainName(name: string): string {
  const words = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  return words?.join("-").slice(0, 40) ?? "file";
}

function plainExtension(path: string): string {
  return extensionOf(path).replace(/[^.a-z0-9]/g, "");
}
