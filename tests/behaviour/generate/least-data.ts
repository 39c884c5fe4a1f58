// Programs for the property "least data": loaded records flow through some steps, and a few of their fields are shown.
import type { Program } from "../support/program.ts";
import type { Draft } from "./draft.ts";
import type { ComponentFile } from "./files.ts";
import { type Flow, allow, fixedStep, liveStep, named, oneRecord, toChild } from "./flows.ts";
import { FIELDS, ROW_IDS, fixedTest, readField, recordsLiteral } from "./records.ts";

export interface MarkedProgram extends Program {
  /** The markers that may be in a public file. */
  allowed: Set<string>;
}

export function generateLeastData(draft: Draft): MarkedProgram {
  const { random } = draft;
  const file = draft.component("App");
  const allowed = new Set<string>();
  const code = loadRecords(draft, file);
  random.repeat(1, 2, () => {
    let flow: Flow = { draft, file, code, ids: ROW_IDS, fields: FIELDS, isLive: false, allowed };
    random.repeat(0, 3, () => {
      flow = random.pick([fixedStep, fixedStep, fixedStep, named, liveStep, liveStep, toChild])(flow);
    });
    if (random.chance(0.35)) showRecord(oneRecord(flow));
    else showList(flow);
  });
  return { ...draft.finish(), allowed };
}

function loadRecords(draft: Draft, file: ComponentFile): string {
  let records = recordsLiteral(draft);
  if (draft.random.chance(0.7)) {
    const database = draft.module("records.server.ts");
    database.top.add(`export const readRecords = () => ${records};`);
    records = `${file.use("readRecords", database.specifier)}()`;
  }
  const [pattern, result, code] = draft.random.pick([
    ["all", records, "all"],
    ["{ all }", `({ all: ${records} })`, "all"],
    ["page", `({ found: { all: ${records} } })`, "page.found.all"],
    ["data", `({ all: ${records} })`, "data.all"],
  ] as const);
  file.setup.push(`const ${pattern} = await load(async () => ${result});`);
  return code;
}

/** An expression for some field of a record of the flow, which from then on may be public. */
function someField(flow: Flow, row: string): string {
  const field = flow.draft.random.pick(flow.fields);
  allow(flow, [field]);
  return readField(flow.draft, flow.file, row, field);
}

/** A key of the state that a paragraph shows. */
function output({ draft, file }: Flow): string {
  const key = draft.member(file, "state", "''");
  file.markup.push(`<p>{{ ${key} }}</p>`);
  return key;
}

function showList(flow: Flow): void {
  const { draft, file } = flow;
  if (draft.random.chance(0.7)) return showRows(flow);
  const { code } = named(flow);
  const joined = (): string => `${code}.map((row) => ${someField(flow, "row")}).join()`;
  const markup = draft.random.oneOf(
    () => `<p>{{ ${code}.length + ${draft.clicks(file)} }}</p>`,
    () => `<p l-if="${draft.isOpen(file)}">{{ ${joined()} }}</p>`,
    () => `<p>{{ ${code}.some((row) => ${someField(flow, "row")}.endsWith(String(${draft.clicks(file)}))) }}</p>`,
    () => draft.button(`${output(flow)} = ${joined()}`, { reveals: true }),
    () => {
      const loop = `for (const row of ${code}) ${output(flow)} += ${someField(flow, "row")};`;
      return draft.button(draft.closure(file, "", loop), { reveals: true });
    },
  );
  file.markup.push(markup);
}

function showRows(list: Flow): void {
  const { draft, file } = list;
  const { random } = draft;
  let attributes = `i-for="item in ${list.code}"`;
  let rows = list;
  if (random.chance(0.45)) {
    const test = fixedTest(draft, random.pick(list.fields));
    attributes += ` l-if="${test.code(file, "item")}"`;
    if (list.isLive) allow(list, test.reads);
    else rows = { ...list, ids: list.ids.filter(test.passes) };
  }
  if (random.chance(0.25)) return showRecord(toChild({ ...rows, code: "item" }, attributes));

  const field = (): string => someField(rows, "item");
  const markup = random.oneOf(
    () => `<p ${attributes}>{{ ${field()} }}</p>`,
    () => `<p ${attributes}>{{ ${field()} }} {{ item.id + ${draft.clicks(file)} }}</p>`,
    () => `<div ${attributes}><p l-if="${draft.isOpen(file)}">{{ ${field()} }}</p></div>`,
    () => draft.button(`${output(rows)} = ${field()}`, { attributes, reveals: true }),
    () => {
      const choose = draft.closure(file, "row", `${output(rows)} = ${someField(rows, "row")};`);
      return draft.button(`${choose}(item)`, { attributes, reveals: true });
    },
    () => {
      const chosen = draft.member(file, "state", "null");
      file.markup.push(`<p l-if="${chosen}">{{ ${someField(rows, chosen)} }}</p>`);
      return draft.button(`${chosen} = item`, { attributes, reveals: true });
    },
  );
  file.markup.push(markup);
}

function showRecord(flow: Flow): void {
  const { draft, file, code } = flow;
  if (draft.random.chance(0.15)) return showRecord(toChild(flow));
  const field = (): string => someField(flow, code);
  const markup = draft.random.oneOf(
    () => `<p l-if="${code} && ${draft.isOpen(file)}">found</p>`,
    () => `<p>{{ ${draft.isOpen(file)} && !${code} }}</p>`,
    () => `<p l-if="${code} && ${draft.isOpen(file)}">{{ ${field()} }}</p>`,
    () => `<p>{{ ${code} ? ${field()} + ${draft.clicks(file)} : 'none' }}</p>`,
    () => draft.button(`${output(flow)} = ${code} ? ${field()} : 'none'`, { reveals: true }),
  );
  file.markup.push(markup);
}
