// Completes the `<img>` tags that `<Image>` and Markdown have marked, and plans the files that those then name.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { Parser } from "htmlparser2";
import { commentJson } from "../../../../runtime/render/serialize.ts";
import { attributeHtml } from "../../../../runtime/shared/escape.ts";
import { markerHtml, NEXT_NODE } from "../../../../runtime/shared/markers.ts";
import { type Diagnostic, diagnose } from "../../../diagnostics/diagnostic.ts";
import { type Assets, HASH_LENGTH, HASHED_FOLDER, type ImageSource, plainName } from "../../project/assets.ts";
import { contentHash } from "../../project/bytes.ts";
import type { SourceLocation } from "../../project/config/config.ts";
import type { ImageFormat } from "../../project/config/content.ts";
import { DiagnosticError } from "../../project/diagnostic-error.ts";
import { reasonOf } from "../../project/system-errors.ts";
import { decodeLeniently, stemOf } from "../../project/paths.ts";
import type { Site } from "../../project/site.ts";
import { isFileRelative } from "../../project/urls.ts";
import { ImageCache } from "./cache.ts";
import { Codec, ENCODER_OPTIONS, type ImageFacts } from "./codec.ts";
import { EncodingQueue } from "./limit.ts";
import { fileSizes, shownSize, type Dimensions } from "./sizes.ts";

/** How a marked tag starts. Once it is complete, the attribute has no value. */
export const IMAGE_MARK = "img data-image=";

/** Where a page's sources have this text, or else the page itself. */
export type PlaceOf = (text: string) => SourceLocation;

type Attributes = Record<string, string | undefined>;

/** Stands before a tag that browser code is bound to. */
const BINDING = markerHtml(NEXT_NODE);
const BINDING_AS_JSON = commentJson(BINDING).slice(1, -1);
/** In the page; or as JSON, in a slot that is sent. */
const MARKED_TAG = /<img data-image=[^>]*>|\\u003cimg data-image=.*?\\u003e/g;

const processors = new WeakMap<Assets, ImageProcessor>();

export function imageProcessor(site: Site): ImageProcessor {
  const processor = processors.get(site.source.assets) ?? new ImageProcessor(site);
  processors.set(site.source.assets, processor);
  processor.site = site;
  return processor;
}

class ImageProcessor {
  site: Site;
  readonly #cache: ImageCache;
  /** By the hash of the file. */
  readonly #facts = new Map<string, Promise<ImageFacts>>();
  /** The images of `static/` and `public/` that a build has read. */
  readonly #copied = new Map<string, ImageSource>();
  #codec: Codec | undefined;
  readonly #queue = new EncodingQueue();

  constructor(site: Site) {
    this.site = site;
    this.#cache = new ImageCache(site.source.root);
  }

  async process(html: string, placeOf: PlaceOf, diagnostics: Diagnostic[]): Promise<string> {
    let result = "";
    let copied = 0;
    for (const { 0: found, index } of html.matchAll(MARKED_TAG)) {
      const isJson = found.startsWith("\\");
      // Browser code would undo the changes. `unprocessedImages` tells of it.
      if (html.endsWith(isJson ? BINDING_AS_JSON : BINDING, index)) continue;
      // In a slot within a slot, it is JSON twice over. It stays the plain image that it is.
      if (isJson && html[index - 1] === "\\") continue;
      const tag = isJson ? (JSON.parse(`"${found}"`) as string) : found;
      const complete = await this.#complete(attributesOf(tag), placeOf, diagnostics);
      result += html.slice(copied, index) + (isJson ? commentJson(complete).slice(1, -1) : complete);
      copied = index + found.length;
    }
    return result + html.slice(copied);
  }

  async #complete(written: Attributes, placeOf: PlaceOf, diagnostics: Diagnostic[]): Promise<string> {
    const { src = "" } = written;
    const isMarkdown = written["data-image"] === "markdown";
    const attributes: Attributes = {
      ...written,
      "data-image": "",
      ...(isMarkdown && { loading: "lazy", decoding: "async" }),
    };
    const source = this.#sourceOf(src);
    if (!source) {
      const { file, span } = placeOf(src);
      // The analysis has reported a relative path that is written out, and a remote image may bring its own size.
      const isKnown = isFileRelative(src)
        ? file.text.startsWith(`"${src}"`, span.start - 1)
        : written.width !== undefined && written.height !== undefined;
      if (!isMarkdown && !isKnown) diagnostics.push(diagnose(file, span, "image_unprocessed", "unknown", src));
      return imageTag(attributes);
    }

    const place = (): SourceLocation => placeOf(basename(source.path));
    try {
      const facts = await this.#inspect(source, place);
      const shown = shownSize(facts, pixels(written.width), pixels(written.height));
      const sized = { ...attributes, width: String(shown.width), height: String(shown.height) };
      if (facts.isVector) return imageTag(sized);
      this.site.source.assets.resized.add(src.slice(this.site.config.base.length));
      return this.#responsive(sized, shown, facts, (size, format) => this.#plan(source, facts, size, format, place));
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      diagnostics.push(...error.diagnostics);
      return imageTag(attributes);
    }
  }

  #responsive(
    attributes: Attributes,
    shown: Dimensions,
    facts: ImageFacts,
    urlOf: (size: Dimensions, format: ImageFormat) => string,
  ): string {
    const files = fileSizes(facts, shown);
    const srcset = (format: ImageFormat): string =>
      files.map((size) => `${urlOf(size, format)} ${size.width}w`).join(", ");
    const sizes = attributes.sizes ?? `(max-width: ${shown.width}px) 100vw, ${shown.width}px`;
    const plain = files.find(({ width }) => width >= shown.width) ?? files.at(-1)!;
    const image = imageTag({ ...attributes, src: urlOf(plain, "webp"), srcset: srcset("webp"), sizes });
    // sharp would keep only the first frame as AVIF.
    if (!this.site.config.images.formats.includes("avif") || facts.isAnimated) return image;
    return `<picture><source type="image/avif" srcset="${srcset("avif")}"${attributeHtml("sizes", sizes)}>${image}</picture>`;
  }

  #sourceOf(url: string): ImageSource | undefined {
    const { source, config, options } = this.site;
    if (!url.startsWith(config.base)) return undefined;
    const file = decodeLeniently(url.slice(config.base.length).replace(/[?#].*/s, ""));
    const hashed = source.assets.images.get(file);
    if (hashed || file.split("/").includes("..")) return hashed;
    const path = (file.startsWith("static/") ? source.pathOf(file) : undefined) ?? source.pathOf(`public/${file}`);
    if (path === undefined) return undefined;
    if (options.development || !this.#copied.has(path)) {
      try {
        this.#copied.set(path, { path, hash: contentHash(readFileSync(path)) });
      } catch {
        // The build reports a file that it cannot copy.
        return undefined;
      }
    }
    return this.#copied.get(path);
  }

  async #inspect({ path, hash }: ImageSource, place: () => SourceLocation): Promise<ImageFacts> {
    this.#codec ??= Codec.load(this.site.source.root);
    if (!this.#codec) throw new DiagnosticError(diagnose(place().file, place().span, "image_tool_missing"));
    if (!this.#facts.has(hash)) this.#facts.set(hash, this.#codec.inspect(path));
    try {
      return await this.#facts.get(hash)!;
    } catch (error) {
      this.#facts.delete(hash);
      throw this.#unusable(path, error, place);
    }
  }

  /** Gives the URL of a file that is made when it is asked for. */
  #plan(
    { path, hash }: ImageSource,
    facts: ImageFacts,
    size: Dimensions,
    format: ImageFormat,
    place: () => SourceLocation,
  ): string {
    const { assets } = this.site.source;
    const key = contentHash(JSON.stringify([hash, size, format, ENCODER_OPTIONS[format]]));
    const file = `${HASHED_FOLDER}/${plainName(stemOf(path))}-${size.width}w-${key.slice(0, HASH_LENGTH)}.${format}`;
    const encode = (): Promise<Buffer> => this.#queue.run(() => this.#codec!.encode(path, facts, size, format));
    const make = (): Promise<Buffer> =>
      this.#cache.through(key, encode).catch((error: unknown) => Promise.reject(this.#unusable(path, error, place)));
    assets.planned.set(file, { source: path, make });
    return assets.base + file;
  }

  #unusable(path: string, error: unknown, place: () => SourceLocation): DiagnosticError {
    const { file, span } = place();
    const reason = reasonOf(error)
      .split("\n")[0]!
      .replace(/^Input file /, "it ")
      .replace(/[.:\s]+$/, "");
    return new DiagnosticError(diagnose(file, span, "image_unusable", this.site.source.displayPath(path), reason));
  }
}

function attributesOf(tag: string): Attributes {
  let attributes: Attributes = {};
  new Parser({ onopentag: (_name, found) => void (attributes = found) }).end(tag);
  return attributes;
}

function imageTag(attributes: Attributes): string {
  return `<img${Object.entries(attributes)
    .map(([name, value]) => attributeHtml(name, value))
    .join("")}>`;
}

function pixels(written: string | undefined): number | undefined {
  const number = Math.round(Number(written));
  return Number.isFinite(number) && number > 0 ? number : undefined;
}
