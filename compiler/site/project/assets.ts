import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { contentHash } from "./bytes.ts";
import { extensionOf, stemOf } from "./paths.ts";

/** Every file in this folder of the output is named after its content, so hosts may cache it for good. */
export const HASHED_FOLDER = "hashed";
export const HASH_LENGTH = 8;

export interface ImageSource {
  /** Absolute. */
  readonly path: string;
  /** The hash of its content. */
  readonly hash: string;
}

export interface PlannedImage {
  /** The path of the image that it is made from. */
  readonly source: string;
  /** Rejects with a `DiagnosticError`. */
  readonly make: () => Promise<Uint8Array>;
}

export function isImagePath(path: string): boolean {
  return /\.(?:avif|gif|ico|jpe?g|png|svg|tiff?|webp)$/i.test(path);
}

/** The files that go out under a hashed name. Each collection has them by their path in the output. */
export class Assets {
  /** The files that are held in memory. */
  readonly files = new Map<string, string | Uint8Array>();
  /** The copies of images. These stay on disk, since a site may have gigabytes of them. */
  readonly images = new Map<string, ImageSource>();
  /** The resized variants of images, which are made only when they are needed. */
  readonly planned = new Map<string, PlannedImage>();
  /** The `images` for which a page shows resized variants. */
  readonly resized = new Set<string>();
  /** Files that go out only if a page turns out to hold their URL, by that URL. */
  readonly #offered = new Map<string, string>();
  readonly #bySource = new Map<string, string>();
  readonly base: string;

  constructor(base: string) {
    this.base = base;
  }

  /** Adds a file from memory, and returns its public URL. */
  add(name: string, extension: string, content: string | Uint8Array): string {
    const file = hashedName(name, extension, contentHash(content));
    this.files.set(file, content);
    return this.base + file;
  }

  /** Gives the public URL of a file's copy. Throws if it cannot be read. */
  copy(path: string): string {
    const url = this.#bySource.get(path) ?? this.#addCopy(path);
    this.#bySource.set(path, url);
    return url;
  }

  has(file: string): boolean {
    return this.files.has(file) || this.images.has(file) || this.planned.has(file);
  }

  /** An asset's content. Rejects with a `DiagnosticError` if it is an image that cannot be made. */
  async read(file: string): Promise<string | Uint8Array | undefined> {
    const image = this.images.get(file);
    // The image may have been removed since.
    if (image) return readFile(image.path).catch(() => undefined);
    return this.files.get(file) ?? this.planned.get(file)?.make();
  }

  /** The URL that `copy` would give. Nothing is published unless `copyMentioned` meets it. */
  offer(path: string): string {
    const url = this.base + hashedName(stemOf(path), plainExtension(path), contentHash(readFileSync(path)));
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
    for (const [file, { source }] of this.planned) if (source === path) this.planned.delete(file);
    if (url === undefined) return;
    const file = url.slice(this.base.length);
    const [twin] = [...this.#bySource].find(([, other]) => other === url) ?? [];
    const image = this.images.get(file);
    if (twin === undefined) for (const known of [this.files, this.images]) known.delete(file);
    else if (image) this.images.set(file, { ...image, path: twin });
  }

  #addCopy(path: string): string {
    const content = readFileSync(path);
    if (!isImagePath(path)) return this.add(stemOf(path), plainExtension(path), content);
    const hash = contentHash(content);
    const file = hashedName(stemOf(path), plainExtension(path), hash);
    this.images.set(file, { path, hash });
    return this.base + file;
  }
}

function hashedName(name: string, extension: string, hash: string): string {
  return `${HASHED_FOLDER}/${plainName(name)}-${hash.slice(0, HASH_LENGTH)}${extension}`;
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
