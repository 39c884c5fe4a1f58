// The paths that a component's payload holds, in the author's words.
import { isWildcard } from "../effects/heap.ts";
import type { Parcel } from "./payload.ts";
import type { Plan, Published } from "./plan.ts";
import type { SentValue } from "./sent.ts";
import type { ReadValue } from "./separate-reads.ts";

const LONGEST_NAME = 60;

export function describePayload(plan: Plan, parcels: ReadonlyMap<Parcel, ReadValue>, props: ReadValue): Published[] {
  const published = new Map<string, Published>();
  const describe = (name: string, read: ReadValue): void => {
    read.reads.of(read.value, (keys, whole) => {
      const spelled = name + keys.map((key) => (isWildcard(key) ? "[]" : `.${key}`)).join("");
      // A search in a field that is a string looks like one in a list.
      const path = spelled.endsWith("[]") && spelled.includes(".") ? spelled.slice(0, -2) : spelled;
      if (keys.at(-1) !== "length" && !keys[0]?.startsWith("$"))
        published.set(path, { path, isProp: read === props, whole });
    });
  };
  if ([...props.value].some((object) => props.reads.touches(object))) describe("props", props);
  for (const [{ sent }, read] of parcels) describe(pathOf(plan, sent), read);
  return [...published.values()];
}

/** A value of a loop's row goes by the loop's list: `users[].name` for `user.name`. */
function pathOf(plan: Plan, sent: SentValue): string {
  const name = nameOf(plan, sent);
  if (sent.kind !== "expression" || !sent.loop) return name;
  const { source, patterns } = sent.loop;
  const row = sent.links.find(({ binding, span }) => binding?.rowsOf === source && span.start === sent.span.start);
  const isWholeRow = patterns.length === 1 && patterns[0]!.root.type === "Identifier";
  if (row?.binding?.kind !== "row" || !isWholeRow || sent.isTest) return name;
  return `${plan.component.file.text.slice(source.span.start, source.span.end)}[]${name.slice(row.name.length)}`;
}

export function nameOf({ component }: Plan, sent: SentValue): string {
  if (sent.kind === "variable") return sent.binding.name;
  if (sent.kind === "load") return "load(…)";
  const isLoad = sent.links.some(({ binding }) => binding?.load);
  const text = component.file.text.slice(sent.span.start, sent.span.end).replace(/\s+/g, " ");
  const shortened = text.length > LONGEST_NAME ? `${text.slice(0, LONGEST_NAME)}…` : text;
  const name = isLoad ? "load(…)" : shortened;
  return sent.isTest ? `whether ${name} is true` : name;
}
