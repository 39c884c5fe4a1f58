// A refresh starts an island anew if its data has changed. What had changed in its state goes on in the new instance.
import { type Fields, holdsData } from "../calls/wire.ts";
import { toRaw } from "../reactive/deep.ts";
import { untrack } from "../reactive/graph.ts";
import { onDispose } from "../reactive/owner.ts";
import { hooks } from "./hooks.ts";
import { fingerprint } from "./state-fingerprint.ts";

/** An instance's `state`, signals and `reactive` objects. */
type Holders = readonly Fields[];

interface Instance {
  readonly component: string;
  readonly holders: Holders;
  /** For each holder, the fingerprints of the values that setup gave it. */
  readonly initial: readonly Map<string, string | undefined>[];
  /** Shared with the instances that it has replaced, whose code may still be running. */
  lineage: { latest: Holders };
}

const living = new Set<Instance>();
/** During a refresh: the instances that were there before it. */
let before: Instance[] = [];

/** Browser modules call this after setup. It does nothing on a page that cannot be refreshed. */
export function carryState(component: string, holders: Holders): void {
  hooks.noteState_?.(component, holders);
}

export function noteState(component: string, holders: Holders): void {
  const initial = untrack(() => holders.map(fingerprintsOf));
  const instance: Instance = { component, holders, initial, lineage: { latest: holders } };
  // Among several instances, nothing tells which stands for which.
  const [old, ...others] = before.filter((one) => one.component === component);
  if (old && others.length === 0 && !living.has(old)) {
    before = before.filter((one) => one !== old);
    untrack(() => takeOver(old, instance));
  }
  living.add(instance);
  onDispose(() => living.delete(instance));
}

export function carryingState(update: () => void): void {
  before = [...living];
  try {
    update();
  } finally {
    before = [];
  }
}

function fingerprintsOf(holder: Fields): Map<string, string | undefined> {
  const keys = Object.keys(holder).filter((key) => holdsData(holder, key));
  return new Map(keys.map((key) => [key, fingerprint(holder[key])]));
}

function takeOver(old: Instance, next: Instance): void {
  const { lineage } = old;
  next.lineage = lineage;
  lineage.latest = next.holders;
  old.holders.forEach((holder, index) => {
    for (const [key, print] of fingerprintsOf(holder)) {
      // A value that has not changed is left to the new setup, which may take it from the new data.
      if (print !== undefined && print !== old.initial[index]!.get(key)) next.holders[index]![key] = holder[key];
      // Code after `await refresh()` still holds the old object.
      Reflect.defineProperty(toRaw(holder), key, {
        get: () => lineage.latest[index]![key],
        set(value) {
          lineage.latest[index]![key] = value;
        },
      });
    }
  });
}
