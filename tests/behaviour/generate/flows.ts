// The way of loaded records through a program, with a model of what the contract lets reach the browser.
import type { Draft } from "./draft.ts";
import type { ComponentFile, ModuleFile } from "./files.ts";
import { type Field, fixedTest, keyOf, marker, readField } from "./records.ts";

/** A list of records, or one record, as the code of one component reaches it. */
export interface Flow {
  draft: Draft;
  file: ComponentFile;
  code: string;
  /** The rows that it held when it was last fixed. */
  ids: number[];
  /** The fields that its records still have. */
  fields: readonly Field[];
  /** Whether the state has had a part in it. From then on, all work on it counts as the browser's. */
  isLive: boolean;
  /** The program's markers that may be public: those that the page shows, or that browser code can read. */
  allowed: Set<string>;
}

export function allow({ draft, ids, allowed }: Flow, fields: readonly Field[]): void {
  for (const field of fields) for (const id of ids) allowed.add(marker(draft, field, id));
}

/** Calls a method of the list, in place or in a helper. `input` is passed on to it, and `call` gets the code for that. */
function apply(flow: Flow, call: (file: ModuleFile, list: string, input: string) => string, input = "0"): string {
  const { draft, file, code } = flow;
  if (draft.random.chance(0.65)) return call(file, code, input);
  const helper = draft.helper(file, "list, input", (home) => `return ${call(home, "list", "input")};`, false);
  return `${helper}(${code}, ${input})`;
}

/** A step whose inputs are all fixed. On a list that is fixed too, it runs at build time and publishes nothing. */
export function fixedStep(flow: Flow): Flow {
  const { draft, ids, fields } = flow;
  const { random } = draft;
  const field = random.pick(fields);
  const step = (
    call: (file: ModuleFile, list: string) => string,
    reads: readonly Field[],
    changes: Partial<Flow>,
  ): Flow => {
    const code = apply(flow, call);
    if (flow.isLive) allow(flow, reads);
    return { ...flow, code, ...changes, ...(flow.isLive && { ids }) };
  };
  const test = fixedTest(draft, field);
  const passing = ids.filter(test.passes);
  const kept = fields.filter((each) => keyOf(each) === keyOf(field) || keyOf(each) === keyOf(fields[0]!));
  const picks = [...new Set(["id", "draft", ...kept.map(keyOf)])].map((key) => `${key}: row.${key}`).join(", ");
  const others = fields.filter((each) => keyOf(each) !== keyOf(field));
  const descending = (file: ModuleFile): string =>
    `(a, b) => ${readField(draft, file, "b", field)}.localeCompare(${readField(draft, file, "a", field)})`;
  const sorted = { ids: ids.toSorted((a, b) => b - a) };
  const filter = (): Flow =>
    step((file, list) => `${list}.filter((row) => ${test.code(file, "row")})`, test.reads, { ids: passing });
  const collect = (file: ModuleFile, list: string): string =>
    `${list}.reduce((kept, row) => (${test.code(file, "row")} ? [...kept, row] : kept), [])`;
  return random.oneOf(
    passing.length > 0 && filter,
    passing.length > 0 && filter,
    passing.length > 0 && !flow.isLive && (() => step(collect, test.reads, { ids: passing })),
    () => step((file, list) => `[...${list}].sort(${descending(file)})`, [field], sorted),
    () => step((file, list) => `${list}.toSorted(${descending(file)})`, [field], sorted),
    () => step((_, list) => `${list}.slice(0, 3)`, [], { ids: ids.slice(0, 3) }),
    () => step((_, list) => `${list}.map((row) => ({ ${picks} }))`, kept, { fields: kept }),
    !flow.isLive && (() => step((_, list) => `${list}.map((row) => ({ ...row, isNew: true }))`, [], {})),
    !flow.isLive &&
      others.length > 0 &&
      (() => step((_, list) => `${list}.map(({ ${keyOf(field)}, ...rest }) => rest)`, [], { fields: others })),
  );
}

/** Gives a fixed list or record a name in setup, so that no live expression holds the steps that made it. */
export function named(flow: Flow): Flow {
  const isPath = /^[\w.]+$/.test(flow.code);
  return flow.isLive || isPath ? flow : { ...flow, code: flow.draft.constant(flow.file, flow.code) };
}

/** A step that depends on the state. */
export function liveStep(given: Flow): Flow {
  const flow = named(given);
  const { draft, file } = flow;
  const field = draft.random.pick(flow.fields);
  const step = (call: Parameters<typeof apply>[1], reads: Field[]): string => {
    allow(flow, reads);
    return apply(flow, call, draft.clicks(file));
  };
  const digit = (home: ModuleFile, row: string): string => `Number(${readField(draft, home, row, field)}.at(-1))`;
  const code = draft.random.oneOf(
    () => step((home, list, clicks) => `${list}.filter((row) => ${digit(home, "row")} !== ${clicks})`, [field]),
    () => step((_, list, clicks) => `${list}.filter(({ id }) => id > ${clicks} % 3)`, []),
    () =>
      step(
        (home, list, clicks) =>
          `[...${list}].sort((a, b) => (${digit(home, "a")} - ${digit(home, "b")}) * (${clicks} % 2 ? -1 : 1))`,
        [field],
      ),
    () => step((_, list, clicks) => `${list}.slice(${clicks} % 2)`, []),
    !flow.isLive &&
      (() => {
        const key = draft.member(file, "state", flow.code);
        file.markup.push(draft.button(`${key} = ${key}.slice(1)`));
        return key;
      }),
  );
  const wrapped = draft.random.oneOf(
    () => code,
    () => `${draft.closure(file, "", `return ${code};`)}()`,
    () => `${draft.constant(file, `${file.use("derived")}(() => ${code})`)}.value`,
  );
  return { ...flow, code: wrapped, isLive: true };
}

/** One record of the list. A live one may be `undefined`. */
export function oneRecord(given: Flow): Flow {
  const { draft, file, ids } = given;
  const field = draft.random.pick(given.fields);
  const wanted = draft.random.pick(ids);
  const fixed = (code: string, id: number): Flow => named({ ...given, code, ids: given.isLive ? ids : [id] });
  const live = (call: Parameters<typeof apply>[1], reads: Field[]): Flow => {
    allow(given, reads);
    return { ...given, code: apply(named(given), call, draft.clicks(file)), isLive: true };
  };
  const find = (home: ModuleFile, list: string, id: string): string =>
    `${list}.find((row) => ${readField(draft, home, "row", field)}.endsWith(String(${id})))`;
  return draft.random.oneOf(
    () => fixed(`${given.code}[0]`, ids[0]!),
    () => fixed(`${given.code}.at(-1)`, ids.at(-1)!),
    () => {
      if (given.isLive) allow(given, [field]);
      return fixed(apply(given, find, String(wanted)), wanted);
    },
    () => live((home, list, clicks) => find(home, list, `${clicks} + 1`), [field]),
    () => live((_, list, clicks) => `${list}[${clicks} % 3]`, []),
  );
}

/** Passes the flow to a new component as a prop. */
export function toChild(flow: Flow, directives = ""): Flow {
  const { draft, file } = flow;
  const child = draft.component(draft.fresh("Child"));
  file.markup.push(`<${file.useComponent(child)}${directives && ` ${directives}`} :given="${flow.code}" />`);
  return { ...flow, file: child, code: "props.given" };
}
