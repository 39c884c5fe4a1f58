// Playwright sends these functions to the page as text, so each stands alone.
import type { Action } from "./program.ts";

/** What a program shows at one moment. */
export interface Observation {
  /** Its DOM, without comments and scripts. */
  html: string;
  /** The text of each `<p>`. */
  paragraphs: string[];
  /** Whether the action before it found no button or field. */
  missed: boolean;
}

export interface Script {
  containerId: string;
  actions: Action[];
}

type TimedWindow = typeof window & { pendingTimers: Set<unknown> };

/** Runs before the page's scripts, so that `playScripts` can wait for exactly as long as timers are pending. */
export function trackTimers(): void {
  const pendingTimers = new Set<unknown>();
  const { setTimeout, setInterval, clearTimeout } = window;
  const start =
    (schedule: (work: () => void, delay?: number) => unknown, repeats: boolean) =>
    (work: (...args: unknown[]) => void, delay?: number, ...args: unknown[]): unknown => {
      const timer = schedule(() => {
        if (!repeats) pendingTimers.delete(timer);
        work(...args);
      }, delay);
      pendingTimers.add(timer);
      return timer;
    };
  const stop = (timer: number): void => {
    pendingTimers.delete(timer);
    clearTimeout(timer);
  };
  Object.assign(window, {
    pendingTimers,
    setTimeout: start(setTimeout, false),
    setInterval: start(setInterval, true),
    clearTimeout: stop,
    clearInterval: stop,
  });
}

/** Plays all scripts in step. Gives for each what it showed once started, and after each action. */
export async function playScripts(scripts: Script[]): Promise<Observation[][]> {
  const SETTLE_LIMIT_MS = 20_000;

  async function settle(): Promise<void> {
    const deadline = performance.now() + SETTLE_LIMIT_MS;
    do {
      if (performance.now() > deadline) return reportError(new Error("A timer is still pending."));
      await new Promise((resolve) => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = resolve;
        port2.postMessage(null);
      });
    } while ((window as TimedWindow).pendingTimers.size > 0);
  }

  function nextChange(container: Element): Promise<unknown> {
    const before = container.textContent;
    return new Promise((resolve) => {
      new MutationObserver(() => container.textContent !== before && resolve(null)).observe(container, {
        subtree: true,
        childList: true,
        characterData: true,
      });
      AbortSignal.timeout(SETTLE_LIMIT_MS).addEventListener("abort", resolve);
    });
  }

  function serialize(node: Node): string {
    if (node instanceof Text) return node.data;
    if (!(node instanceof Element) || node.localName === "script") return "";
    const attributes = [...node.attributes].map(({ name, value }) => ` ${name}="${value}"`).sort();
    return `<${node.localName}${attributes.join("")}>${[...node.childNodes].map(serialize).join("")}</${node.localName}>`;
  }

  function perform(container: Element, action: Action): boolean {
    if ("click" in action) {
      const buttons = [...container.querySelectorAll("button")].filter(
        (button) => button.textContent.trim() === action.click,
      );
      buttons[(action.nth ?? 0) % buttons.length]?.click();
      return buttons.length > 0;
    }
    const field = [...container.querySelectorAll("input")].find((input) => input.ariaLabel === action.fill);
    if (!field) return false;
    field.value = action.with;
    field.dispatchEvent(new InputEvent("input", { bubbles: true }));
    return true;
  }

  const players = scripts.map(({ containerId, actions }) => ({
    container: document.getElementById(containerId)!,
    actions,
    missed: false,
    observations: [] as Observation[],
  }));
  for (let step = 0, active = players; active.length > 0; step++) {
    await settle();
    for (const { container, missed, observations } of active) {
      const paragraphs = [...container.querySelectorAll("p")].map((paragraph) => paragraph.textContent.trim());
      observations.push({ html: [...container.childNodes].map(serialize).join(""), paragraphs, missed });
    }
    active = active.filter(({ actions }) => step < actions.length);
    const arrivals = active.flatMap(({ container, actions }) =>
      "fetches" in actions[step]! ? nextChange(container) : [],
    );
    for (const player of active) player.missed = !perform(player.container, player.actions[step]!);
    await Promise.all(arrivals);
  }
  return players.map(({ observations }) => observations);
}
