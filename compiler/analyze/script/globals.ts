import { words } from "../../parse/words.ts";

/** The globals that are the same at build time and in every browser. */
const PORTABLE = words(
  `undefined NaN Infinity Object Array String Number Boolean BigInt Symbol RegExp Map Set WeakMap WeakSet JSON Math Date
   Promise Reflect Error TypeError RangeError URL URLSearchParams TextEncoder TextDecoder parseInt parseFloat isNaN
   isFinite encodeURI encodeURIComponent decodeURI decodeURIComponent structuredClone btoa atob`,
);

/** Globals that no one would name a key after. `name`, `status` and `event` are not among them. */
const UNMISTAKABLE = words(
  `globalThis window document console process navigator localStorage sessionStorage performance crypto fetch alert
   confirm prompt setTimeout clearTimeout setInterval clearInterval requestAnimationFrame queueMicrotask
   matchMedia getComputedStyle`,
);

/** Whether a bare name in a template is a global even where `props` or `data` may have any key. */
export function isSurelyGlobal(name: string): boolean {
  const isCapitalized = name[0] !== name[0]!.toLowerCase();
  return PORTABLE.has(name) || UNMISTAKABLE.has(name) || isCapitalized;
}
