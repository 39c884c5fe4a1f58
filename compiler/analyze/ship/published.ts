// The paths that a component's payload holds, in the author's words.
import { type HeapObject, isWildcard, type Value, valueOf } from "../effects/heap.ts";
import type { Payload } from "./payload.ts";
import type { Plan, Published } from "./plan.ts";
import type { SentValue } from "./sent.ts";

const LONGEST_NAME = 60;

export function describePayload(plan: Plan, { parcels, reads }: Payload, props: HeapObject): Published[] {
  const published = new Map<string, Published>();
  const describe = (name: string, value: Value, prefix = ""): void => {
    reads.of(value, (keys, whole) => {
      const path = prefix + name + keys.map((key) => (isWildcard(key) ? "[]" : `.${key}`)).join("");
      if (keys.at(-1) !== "length" && !keys[0]?.startsWith("$"))
        published.set(path, { path, isProp: value.has(props), whole });
    });
  };
  if (reads.touches(props)) describe("props", valueOf(props));
  for (const { sent, value } of parcels) describe(nameOf(plan, sent), value, sent.loop ? "for each row, " : "");
  return [...published.values()];
}

export function nameOf({ component }: Plan, sent: SentValue): string {
  if (sent.kind === "variable") return sent.binding.name;
  if (sent.kind === "load") return "load(…)";
  const isLoad = sent.links.some(({ binding }) => binding?.load);
  const text = component.file.text.slice(sent.span.start, sent.span.end).replace(/\s+/g, " ");
  const name = isLoad ? "load(…)" : text.length > LONGEST_NAME ? `${text.slice(0, LONGEST_NAME)}…` : text;
  return sent.isTest ? `whether ${name} is true` : name;
}
