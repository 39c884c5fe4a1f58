// Development only: has the runtime check the values that the plan takes as fixed.
import type { PlannedComponent } from "../analyze/project.ts";
import { member } from "../analyze/script/spelling.ts";
import { call, type Code, js, lines, literal } from "../lower/code.ts";

export function watchedFixedValues({ model, plan }: PlannedComponent): Code {
  return lines(
    plan.fixedValues.map(({ path: [variable, key], node }) => {
      const name = key === undefined ? variable : member(variable, key);
      // The source map leads from this argument to the declaration.
      const value: Code = { snippet: model.parsed.script!, span: node, text: name };
      return js`${call("watchFixed", literal(name), value)};`;
    }),
  );
}
