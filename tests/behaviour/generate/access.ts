// Ways to reach, read and change a value. Each may go through the others, which is where new combinations come from.
import type { Draft } from "./draft.ts";
import type { ComponentFile, ModuleFile } from "./files.ts";
import { type Kind, number } from "./kinds.ts";

/** How often a form wraps another. Below one half, so that the nesting ends soon. */
const NESTING = 0.42;

function holderClass(draft: Draft, file: ModuleFile): string {
  const name = draft.fresh("Holder");
  const members = "#held; constructor(held) { this.#held = held; } get held() { return this.#held; }";
  return draft.declare(file, name, () => `class ${name} { ${members} }`, true);
}

/** Another expression for the same object. */
export function detour(draft: Draft, file: ModuleFile, value: string): string {
  return draft.random.oneOf(
    () => `${draft.helper(file, "given", () => "return given;")}(${value})`,
    () => `${draft.helper(file, "given", () => "return { held: given };")}(${value}).held`,
    () => `new ${holderClass(draft, file)}(${value}).held`,
    () => `[${value}][0]`,
    () => `[${value}].find(Boolean)`,
    () => `Object.values({ held: ${value} })[0]`,
    () => `(${value} ?? null)`,
    () => `(Math.PI > 3 ? ${value} : null)`,
    () => `(() => ${value})()`,
  );
}

/** Keeps an object in a new variable of setup, and gives the code that leads from there to it. */
export function alias(draft: Draft, file: ComponentFile, value: string): string {
  const name = draft.fresh("alias");
  const form = (statements: string, code: string): string => {
    file.setup.push(statements);
    return code;
  };
  return draft.random.oneOf(
    () => form(`const ${name} = ${value};`, name),
    () => form(`const ${name} = ${detour(draft, file, value)};`, name),
    () => form(`const { held: ${name} } = { held: ${value} };`, name),
    () => form(`const [, ${name}] = [0, ${value}];`, name),
    () => form(`let ${name}; ${name} = ${value};`, name),
    () => form(`const ${name} = { held: ${value} };`, `${name}.held`),
    () => form(`const ${name} = {}; ${name}.held = ${value};`, `${name}.held`),
    () => form(`const ${name} = {}; Object.assign(${name}, { held: ${value} });`, `${name}.held`),
    () => form(`const ${name} = []; ${name}.push(${value});`, `${name}[0]`),
    () => form(`const ${name} = new Map(); ${name}.set(1, ${value});`, `${name}.get(1)`),
    () => form(`const ${name} = () => ${value};`, `${name}()`),
    () => form(`const ${name} = { get held() { return ${value}; } };`, `${name}.held`),
    () => form(`const ${name} = new ${holderClass(draft, file)}(${value});`, `${name}.held`),
    () => {
      const put = draft.helper(file, "box, given", () => "box.held = given;");
      return form(`const ${name} = {}; ${put}(${name}, ${value});`, `${name}.held`);
    },
  );
}

/** An expression that makes a number of the value, and changes nothing. */
export function read(draft: Draft, file: ModuleFile, kind: Kind, value: string): string {
  const { random } = draft;
  if (!random.chance(NESTING)) return random.pick(kind.reads(value));
  const inner = draft.fresh("it");
  const call = (work: string): string => `${draft.helper(file, "work", () => "return work();")}(() => ${work})`;
  return random.oneOf(
    () => `${draft.helper(file, inner, (home) => `return ${read(draft, home, kind, inner)};`)}(${value})`,
    () =>
      `${draft.helper(file, `{ ${inner} }`, (home) => `return ${read(draft, home, kind, inner)};`)}({ ${inner}: ${value} })`,
    () => `[${value}].map((${inner}) => ${read(draft, file, kind, inner)})[0]`,
    () => call(read(draft, file, kind, value)),
    kind !== number && (() => read(draft, file, kind, detour(draft, file, value))),
    kind.parts !== undefined && (() => read(draft, file, ...random.pick(kind.parts!(value)))),
  );
}

/** Statements that change the value. */
export function write(draft: Draft, file: ModuleFile, kind: Kind, value: string, amount: string): string {
  const { random } = draft;
  if (!random.chance(NESTING + 0.1)) return random.pick(kind.writes(value, amount));
  const inner = draft.fresh("it");
  const here = (target: string): string => write(draft, file, kind, target, amount);
  const helper = (parameter: string): string =>
    draft.helper(file, `${parameter}, amount`, (home) => write(draft, home, kind, inner, "amount"));
  const isObject = kind !== number;
  return random.oneOf(
    () => `${draft.helper(file, "work", () => "work();")}(() => { ${here(value)} });`,
    () => `if (Math.PI > 3) { ${here(value)} }`,
    isObject && (() => `${helper(inner)}(${value}, ${amount});`),
    isObject && (() => `const ${draft.fresh("unused")} = ${helper(inner)}(${value}, ${amount});`),
    isObject && (() => `${helper(`{ ${inner} }`)}({ ${inner}: ${value} }, ${amount});`),
    isObject &&
      (() =>
        `${helper(inner)}.${random.pick([`call(null, ${value}, ${amount})`, `bind(null, ${value})(${amount})`])};`),
    isObject && (() => `const ${inner} = ${value}; ${here(inner)}`),
    isObject && (() => `for (const ${inner} of [${value}]) { ${here(inner)} }`),
    isObject && (() => `[${value}].forEach((${inner}) => { ${here(inner)} });`),
    isObject && (() => here(detour(draft, file, value))),
    kind.parts !== undefined && (() => write(draft, file, ...random.pick(kind.parts!(value)), amount)),
  );
}
