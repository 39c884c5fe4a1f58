import { type CallExpression, parseSync } from "oxc-parser";
import { keyName } from "../../syntax/nodes.ts";
import { usesIn } from "../../syntax/references.ts";

export interface LibraryCall {
  /** The function's name, as `lspa` exports it. */
  readonly name: string;
  /** The first word of the call, as this module spells it. */
  readonly spelling: string;
  readonly call: CallExpression;
}

/** The calls of these exports of `lspa` in a JavaScript module. */
export function libraryCalls(code: string, names: readonly string[]): LibraryCall[] {
  if (!/["']lspa["']/.test(code) || !names.some((name) => code.includes(name))) return [];
  const { body } = parseSync("module.js", code, { preserveParens: false }).program;
  const exportsBySpelling = new Map<string, string | undefined>();
  for (const statement of body) {
    if (statement.type !== "ImportDeclaration" || statement.source.value !== "lspa") continue;
    for (const specifier of statement.specifiers) {
      const { name: local } = specifier.local;
      if (specifier.type === "ImportSpecifier") exportsBySpelling.set(local, keyName(specifier.imported, false));
      else for (const name of names) exportsBySpelling.set(`${local}.${name}`, name);
    }
  }
  return body
    .flatMap((statement) => (statement.type === "ImportDeclaration" ? [] : usesIn(statement).references))
    .flatMap(({ name: spelling, path, call }) => {
      const name = exportsBySpelling.get([spelling, ...path].join("."));
      return call && name && names.includes(name) ? { name, spelling, call } : [];
    });
}
