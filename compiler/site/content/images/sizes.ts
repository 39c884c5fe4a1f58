// Which sizes an image is shown at, and which files are made of it.

export interface Dimensions {
  readonly width: number;
  readonly height: number;
}

const STEPS = [480, 800, 1200, 1600, 2000];
/** No screen gains from more. */
const WIDEST_FILE = 2560;
/** WebP allows no more. */
const LONGEST_SIDE = 16_383;

/** A side that is not asked for follows from the other, or from the source. */
export function shownSize(source: Dimensions, width: number | undefined, height: number | undefined): Dimensions {
  const ratio = source.width / source.height;
  if (width !== undefined) return { width, height: height ?? atLeastOne(width / ratio) };
  return height === undefined ? source : { width: atLeastOne(height * ratio), height };
}

/** From small to large: up to twice the shown size, for dense screens, and never more than the source has. */
export function fileSizes(source: Dimensions, shown: Dimensions): Dimensions[] {
  // A rounded height is no wish to crop.
  const isWhole = Math.abs(shown.height - (shown.width * source.height) / source.width) < 1;
  const ratio = isWhole ? source.width / source.height : shown.width / shown.height;
  const available = Math.min(source.width, Math.round(source.height * ratio), Math.floor(LONGEST_SIDE * ratio));
  const widest = Math.max(1, Math.min(available, shown.width * 2, WIDEST_FILE));
  const exact = shown.width < widest ? [shown.width, widest] : [widest];
  const steps = STEPS.filter((step) => step < widest && exact.every((width) => Math.abs(step - width) > width * 0.15));
  return [...exact, ...steps].sort((a, b) => a - b).map((width) => ({ width, height: atLeastOne(width / ratio) }));
}

function atLeastOne(pixels: number): number {
  return Math.max(1, Math.round(pixels));
}
