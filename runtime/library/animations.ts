import { onDispose } from "../reactive/owner.ts";

type Direction = "enter" | "leave";

export interface TransitionOptions {
  /** In milliseconds. The default is 200. */
  duration?: number;
  delay?: number;
  easing?: string;
}

/**
 * Plays keyframes as `element.animate` does, for 200 ms unless told otherwise. For a visitor who prefers reduced
 * motion, the animation goes straight to its end. One that is started by a hook or an effect is cancelled with it.
 */
export function animate(
  element: Element,
  keyframes: Keyframe[] | PropertyIndexedKeyframes,
  options?: number | KeyframeAnimationOptions,
): Animation {
  const animation = play(element, keyframes, typeof options === "number" ? { duration: options } : options);
  onDispose(() => animation.cancel());
  return animation;
}

function play(
  element: Element,
  keyframes: Keyframe[] | PropertyIndexedKeyframes,
  options?: KeyframeAnimationOptions,
): Animation {
  const reduced = matchMedia("(prefers-reduced-motion: reduce)").matches;
  const instant = reduced ? { duration: 0, delay: 0, endDelay: 0, iterations: 1 } : {};
  return element.animate(keyframes, { duration: 200, easing: "ease-out", ...options, ...instant });
}

/** Animates between `hidden` and the element's own style. */
function reveal(element: Element, direction: Direction, hidden: Keyframe, options?: TransitionOptions, shown = {}) {
  const entering = direction === "enter";
  const keyframes = entering ? [hidden, shown] : [shown, hidden];
  const animation = play(element, keyframes, { fill: entering ? "backwards" : "both", ...options });
  return new Promise<unknown>((resolve) => (animation.onfinish = animation.oncancel = resolve));
}

/** `transition:fade`: the element fades in and out. */
export function fade(element: Element, direction: Direction, options?: TransitionOptions): Promise<unknown> {
  return reveal(element, direction, { opacity: 0 }, options, { opacity: getComputedStyle(element).opacity });
}

/** `transition:scale`: the element fades while it grows from, and shrinks to, `from` times its size (0.9). */
export function scale(
  element: Element,
  direction: Direction,
  options?: TransitionOptions & { from?: number },
): Promise<unknown> {
  const { opacity, scale: size } = getComputedStyle(element);
  return reveal(element, direction, { opacity: 0, scale: options?.from ?? 0.9 }, options, { opacity, scale: size });
}

/** `transition:slide`: the element unfolds to its height and folds away, and what follows it moves along. */
export function slide(element: Element, direction: Direction, options?: TransitionOptions): Promise<unknown> {
  const style = getComputedStyle(element);
  const hidden: Keyframe = { overflow: "hidden", minHeight: 0 };
  const shown: Keyframe = { ...hidden, height: style.height };
  hidden.height = 0;
  for (const side of ["Top", "Bottom"] as const) {
    for (const property of [`padding${side}`, `margin${side}`, `border${side}Width`] as const) {
      hidden[property] = 0;
      shown[property] = style[property];
    }
  }
  return reveal(element, direction, hidden, options, shown);
}
