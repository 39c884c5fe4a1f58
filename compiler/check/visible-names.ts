import type { ComponentModel } from "../analyze/script/model.ts";

/** All that a template may name without a prefix. */
export function namesIn({ containers, declarations, actions, rowBindings }: ComponentModel): string[] {
  return [
    ...Object.entries(containers).flatMap(([name, { keys }]) => [name, ...keys]),
    ...actions.keys(),
    ...declarations.flatMap(({ names, scope }) => (scope === "class" ? [] : names)),
    ...[...rowBindings.values()].flat().map(({ name }) => name),
  ];
}
