// All that is asked of sharp, which is loaded when the first image needs it.
import { createRequire } from "node:module";
import { join } from "node:path";
import type sharpFunction from "sharp";
import type { ImageFormat } from "../../project/config/content.ts";
import { requireLazily } from "../../project/installation.ts";
import type { Dimensions } from "./sizes.ts";

type Sharp = typeof sharpFunction;

export interface ImageFacts extends Dimensions {
  readonly isVector: boolean;
  readonly isAnimated: boolean;
}

/** The largest cameras have 200 million. Every frame of an animation counts. */
export const MAX_PIXELS = 250_000_000;
/** AVIF's default effort takes several times as long, for files that are a few per cent smaller. */
export const ENCODER_OPTIONS = { webp: { quality: 80 }, avif: { quality: 55, effort: 2 } } as const;

export class Codec {
  readonly #sharp: Sharp;

  /** The project's own sharp comes first. Gives `undefined` if there is none that loads. */
  static load(sourceRoot: string): Codec | undefined {
    for (const require of [createRequire(join(sourceRoot, "index.js")), requireLazily]) {
      try {
        return new Codec(require("sharp") as Sharp);
      } catch {
        // It is not installed there, or not for this platform.
      }
    }
    return undefined;
  }

  private constructor(sharp: Sharp) {
    this.#sharp = sharp;
    // Its cache holds decoded images and open files, and would answer for a file that has changed.
    sharp.cache(false);
  }

  /** Reads the header alone. The size is that after turning as EXIF says. Rejects for a damaged or enormous file. */
  async inspect(path: string): Promise<ImageFacts> {
    const { autoOrient, format, pages = 1 } = await this.#sharp(path, { limitInputPixels: false }).metadata();
    const { width, height } = autoOrient;
    const isAnimated = pages > 1 && (format === "gif" || format === "webp");
    const isVector = format === "svg";
    if (!isVector && width * height * (isAnimated ? pages : 1) > MAX_PIXELS) {
      const frames = isAnimated ? ` in ${pages} frames` : "";
      throw new RangeError(`it has ${width} × ${height} pixels${frames}, and the limit is ${MAX_PIXELS / 1e6} million`);
    }
    return { width, height, isVector, isAnimated };
  }

  /** The result has no metadata, and its colours are sRGB. */
  encode(
    path: string,
    { isAnimated }: ImageFacts,
    { width, height }: Dimensions,
    format: ImageFormat,
  ): Promise<Buffer> {
    // A mere warning is common in files that every browser shows.
    return this.#sharp(path, { animated: isAnimated, autoOrient: true, failOn: "error", limitInputPixels: MAX_PIXELS })
      .resize(width, height)
      .toFormat(format, ENCODER_OPTIONS[format])
      .toBuffer();
  }
}
