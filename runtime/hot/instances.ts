// Carries the state of components over to the instances that replace them.
import type { Frame } from "../browser/frame.ts";
import { decode, encode, holdsData } from "../calls/wire.ts";
import { toRaw } from "../reactive/deep.ts";
import { untrack } from "../reactive/graph.ts";
import { onDispose } from "../reactive/owner.ts";
import { fingerprint } from "../router/state-fingerprint.ts";
import { ISLAND } from "../shared/markers.ts";

/** A key of `state`, or a signal: what holds it, its key there, and a name that changes with its initializer's text. */
export type StateCell = [holder: object, key: string, name: string];

interface Instance {
  /** Instances stand for each other in document order, within a group. */
  readonly group: string;
  readonly frame: Frame;
  readonly slots: readonly StateCell[];
  readonly initial: readonly (string | undefined)[];
}

type Values = Record<string, unknown>;

const STORAGE_KEY = "moonc:state";
/** How long an async setup may take and still get its state back. */
const RESTORE_WINDOW_MS = 500;

const living = new Set<Instance>();
/**
 * The saved state, by group. It outlasts an update that removes the instances, so that undoing the edit restores it.
 */
let saved = new Map<string, Values[]>();
let replacing: { ranks: Map<Instance, number>; ended: [Instance, Values][] } | undefined;
let restoresUntil = 0;

/** Browser modules call this after setup. */
export function keepState(frame: Frame, component: string, slots: StateCell[]): void {
  // Islands start after the instances that the code around them owns, wherever they stand.
  const group = (frame.label_?.startsWith(ISLAND) ? ISLAND : "") + component;
  const instance = { group, frame, slots, initial: untrack(() => slots.map((slot) => fingerprint(valueOf(slot)))) };
  const values = isRestoring() ? saved.get(group)?.shift() : undefined;
  untrack(() => {
    for (const [holder, key, name] of slots) if (values && name in values) Reflect.set(holder, key, values[name]);
  });
  living.add(instance);
  onDispose(() => {
    living.delete(instance);
    if (replacing?.ranks.has(instance)) replacing.ended.push([instance, changesOf(instance)]);
  });
}

/** For state whose keys the compiler cannot see. */
export function slotsOf(holder: object, name: string): StateCell[] {
  const keys = untrack(() => Object.keys(holder).filter((key) => holdsData(holder, key)));
  return keys.map((key) => [holder, key, `${name}.${key}`]);
}

export function isRestoring(): boolean {
  return performance.now() < restoresUntil;
}

/** Runs `end`. Of the instances that it ends, those before `boundary` (or all) leave their state to the next ones. */
export function replaceInstances(end: () => void, boundary?: Node): void {
  const candidates = inDocumentOrder().filter(({ frame }) => !boundary || precedes(frame.first_, boundary));
  const ranks = new Map(candidates.map((instance, rank) => [instance, rank]));
  const ended: [Instance, Values][] = [];
  replacing = { ranks, ended };
  try {
    end();
  } finally {
    replacing = undefined;
    save(ended.sort(([a], [b]) => ranks.get(a)! - ranks.get(b)!));
  }
}

export function forgetSaved(): void {
  saved.clear();
  restoresUntil = 0;
}

/** Hands the state on to the next load of this page. */
export function saveForReload(): void {
  save(inDocumentOrder().map((instance) => [instance, changesOf(instance)]));
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify([location.pathname, encode(saved)]));
  } catch {
    // State that cannot be stored starts afresh.
  }
}

export function restoreAfterReload(): void {
  try {
    const [path, state] = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "[]") as [string?, unknown?];
    sessionStorage.removeItem(STORAGE_KEY);
    if (path !== location.pathname) return;
    saved = decode(state) as typeof saved;
    restoresUntil = Infinity;
    addEventListener("load", () => (restoresUntil = performance.now() + RESTORE_WINDOW_MS));
  } catch {
    // Storage may be blocked.
  }
}

function save(states: readonly (readonly [Instance, Values])[]): void {
  for (const [{ group }] of states) saved.set(group, []);
  for (const [{ group }, values] of states) saved.get(group)!.push(values);
  restoresUntil = performance.now() + RESTORE_WINDOW_MS;
}

/** A value that has not changed since setup is left to the new code, which may well start it differently. */
function changesOf({ slots, initial }: Instance): Values {
  const changed = slots.filter((slot, index) => {
    const now = fingerprint(valueOf(slot));
    return now !== undefined && now !== initial[index];
  });
  return Object.fromEntries(changed.map((slot) => [slot[2], valueOf(slot)]));
}

function valueOf([holder, key]: StateCell): unknown {
  return toRaw(Reflect.get(holder, key));
}

function inDocumentOrder(): Instance[] {
  const shown = [...living].filter(({ frame }) => frame.first_?.isConnected);
  return shown.sort((a, b) => {
    if (a.frame.first_ === b.frame.first_) return 0;
    return precedes(b.frame.first_, a.frame.first_) ? 1 : -1;
  });
}

function precedes(node: Node, other: Node): boolean {
  return (node.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_FOLLOWING) !== 0;
}
