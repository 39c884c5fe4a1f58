// Where a value lives, and how it gets from one component to another.
import { alias, read, write } from "./access.ts";
import type { Draft } from "./draft.ts";
import type { ComponentFile } from "./files.ts";
import * as kinds from "./kinds.ts";

/** One component of the generated tree. */
export interface Node {
  file: ComponentFile;
  parent: Node | undefined;
  /** Whether it, or a component around it, has several instances. */
  isRepeated: boolean;
  /** Whether it stands under an `l-if` or `i-for`, where `load` is not allowed. */
  isConditional: boolean;
  values: Value[];
}

/** What all aliases and parts of one created value have in common. */
export interface Origin {
  /** The component whose setup creates it. A module's value has none. */
  owner: Node | undefined;
  /** Who changes it while the page starts: a component's setup, or something that runs later. */
  earlyWriters: Set<Node | "later">;
}

/** A value, as the code of one component reaches it. */
export interface Value {
  code: string;
  kind: kinds.Kind;
  origin: Origin;
  /** Whether the DOM follows every change to it. */
  isReactive: boolean;
  /** Whether `code` gives the same object for as long as the DOM is not told otherwise. */
  isStable: boolean;
}

/** A value of a module, which any component may import. */
export type SharedValue = (file: ComponentFile) => Value;

export function createShared(draft: Draft): SharedValue {
  const { random } = draft;
  const source = draft.module("shared.ts");
  const kind = random.pick(kinds.OBJECT_KINDS);
  const name = draft.fresh("shared");
  const origin: Origin = { owner: undefined, earlyWriters: new Set() };
  const exported = (declaration: string, path: string, isWrapped: boolean): SharedValue => {
    source.top.add(declaration);
    const isReactive = kind === kinds.signal || (isWrapped && kind.isPlainData);
    return (file) => ({ code: draft.reach(file, name, source) + path, kind, origin, isReactive, isStable: true });
  };
  const create = (): string => kind.create(draft, source);
  const onFirstUse = (code: string): string => `let _${name}; export const ${name} = () => (_${name} ??= ${code});`;
  return random.oneOf(
    () => exported(`export const ${name} = ${create()};`, "", false),
    () => exported(onFirstUse(create()), "()", false),
    () => exported(`export const ${name} = ${source.use("store")}({ held: ${create()} });`, ".held", true),
    () => exported(`export const ${name} = ${source.use("reactive")}({ held: ${create()} });`, ".held", true),
    () => exported(onFirstUse(`${source.use("reactive")}({ held: ${create()} })`), "().held", true),
    () => {
      const module = draft.module(`${name}.ts`);
      module.top.add("let count = 0;");
      module.top.add("export function add(amount) { count += amount; }");
      module.top.add("export const total = () => count;");
      return (file) => {
        const code = draft.namespace(file, module);
        return { code, kind: kinds.counter, origin, isReactive: false, isStable: true };
      };
    },
  );
}

/** Creates a value in a component. Call it before `state` and `data` are declared. */
export function createLocal(draft: Draft, node: Node): Value {
  const { random } = draft;
  const { file } = node;
  const kind = random.chance(0.15) ? kinds.number : random.pick(kinds.OBJECT_KINDS);
  const initial = kind.create(draft, file.topLevel);
  const name = draft.fresh("own");
  const value = (code: string, isWrapped: boolean, owner: Node | "module" = node): Value => ({
    code,
    kind,
    origin: { owner: owner === "module" ? undefined : owner, earlyWriters: new Set() },
    isReactive: kind === kinds.signal || (isWrapped && kind.isPlainData),
    isStable: true,
  });
  const variable = (pattern: string, code: string): Value => {
    file.setup.push(`${kind === kinds.number ? "let" : "const"} ${pattern} = ${code};`);
    return value(name, false);
  };
  const canLoad = kind.isPlainData && !node.isConditional;
  return random.oneOf(
    () => value(draft.member(file, "state", initial), true),
    // The contract promises that the DOM follows `data` after an action, but not while the page starts.
    () => value(draft.member(file, "data", initial), false),
    () => value(draft.member(file, "data", initial), false),
    () => variable(name, initial),
    () => value(`${draft.constant(file, `${file.use("reactive")}({ held: ${initial} })`)}.held`, true),
    canLoad && (() => variable(name, `await load(() => (${initial}))`)),
    canLoad && (() => variable(`{ held: ${name} }`, `await load(async () => ({ held: ${initial}, other: 1 }))`)),
    kind !== kinds.number &&
      (() => {
        file.top.add(`const ${name} = ${initial};`);
        return value(name, false, "module");
      }),
  );
}

/** Puts a value into `state` or `data`, beside the alias that it has. */
export function seed(draft: Draft, file: ComponentFile, value: Value): Value {
  const code = draft.member(file, draft.random.pick(["state", "data"] as const), value.code);
  return { ...value, code, isReactive: false };
}

/** Another way to the same value: an alias, a part of it, or functions that close over it. */
export function derive(draft: Draft, file: ComponentFile, value: Value, serves: (kind: kinds.Kind) => boolean): Value {
  const { kind, code } = value;
  const wrapped = (wrapper: kinds.Kind, name: string): Value => ({
    ...value,
    kind: wrapper,
    code: name,
    isStable: true,
  });
  const reads = (): string => `return ${read(draft, file, kind, code)};`;
  const writes = (): string => write(draft, file, kind, code, "amount");
  const makeAlias = (): Value => ({ ...value, code: alias(draft, file, code), isStable: false });
  return draft.random.oneOf(
    kind !== kinds.number && makeAlias,
    kind !== kinds.number && makeAlias,
    kind.parts !== undefined &&
      (() => {
        const [partKind, part] = draft.random.pick(kind.parts!(code));
        return { ...value, kind: partKind, code: alias(draft, file, part), isStable: false };
      }),
    kinds.canRead(kind) && serves(kinds.reader) && (() => wrapped(kinds.reader, draft.closure(file, "", reads()))),
    kinds.canWrite(kind) &&
      serves(kinds.writer) &&
      (() => wrapped(kinds.writer, draft.closure(file, "amount", writes()))),
    kinds.canRead(kind) &&
      kinds.canWrite(kind) &&
      (() => wrapped(kinds.counter, draft.constant(file, `{ add(amount) { ${writes()} }, total() { ${reads()} } }`))),
  );
}

/** Hands a value to a child, as a prop or through a context. Gives the attribute for the child's tag, if any. */
export function handDown(
  draft: Draft,
  parent: ComponentFile,
  child: Node,
  given: Value,
  serves: (kind: kinds.Kind) => boolean,
): string {
  const { random } = draft;
  const value = given.kind === kinds.number ? derive(draft, parent, given, serves) : given;
  const code = value.isStable ? value.code : draft.constant(parent, value.code);
  const receive = (received: string): void => void child.values.push({ ...value, code: received, isStable: true });

  // The contract does not let a static parent pass an instance of a class.
  if (value.kind === kinds.instance || random.chance(0.35)) {
    const contexts = draft.module("contexts.ts");
    const context = draft.fresh("Context");
    contexts.top.add(`export const ${context} = ${contexts.use("createContext")}(null);`);
    parent.setup.push(`${parent.use("provide")}(${draft.reach(parent, context, contexts)}, ${code});`);
    receive(draft.constant(child.file, `${child.file.use("inject")}(${draft.reach(child.file, context, contexts)})`));
    return "";
  }
  const prop = draft.fresh("given");
  if (random.chance(0.25)) {
    child.file.setup.push(`const { ${prop}: ${prop}Copy } = props;`);
    receive(`${prop}Copy`);
  } else {
    receive(`props.${prop}`);
  }
  return random.chance(0.15) ? ` l-spread="{ ${prop}: ${code} }"` : ` :${prop}="${code}"`;
}
