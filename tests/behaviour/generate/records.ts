// The loaded records of the property "least data". Each text in them is a marker that names its program, field and row.
import type { Draft } from "./draft.ts";
import type { ModuleFile } from "./files.ts";

export const FIELDS = ["name", "email", "role", "city", "street", "label", "note"] as const;
export type Field = (typeof FIELDS)[number];

export const ROW_IDS = [1, 2, 3, 4, 5];

/** Finds markers. The first group is the program's name. */
export const MARKERS = /mark-([a-z]\d+)-[a-z]+-\d/g;

export const marker = (draft: Draft, field: Field, id: number): string => `mark-${draft.name}-${field}-${id}`;

const isDraft = (id: number): boolean => id % 2 === 0;

/** The key of a record under which a field lies. */
export function keyOf(field: Field): string {
  if (field === "city" || field === "street") return "address";
  return field === "label" || field === "note" ? "tags" : field;
}

export function recordsLiteral(draft: Draft): string {
  const records = ROW_IDS.map((id) => {
    const texts = (...fields: Field[]): string =>
      fields.map((field) => `${field}: '${marker(draft, field, id)}'`).join(", ");
    const nested = `address: { ${texts("city", "street")} }, tags: [{ ${texts("label", "note")} }]`;
    return `  { id: ${id}, draft: ${isDraft(id)}, ${texts("name", "email", "role")}, ${nested} },\n`;
  });
  return `[\n${records.join("")}]`;
}

/** An expression for one field of a record, which reads no other. */
export function readField(draft: Draft, file: ModuleFile, row: string, field: Field): string {
  const { random } = draft;
  const key = keyOf(field);
  const paths = {
    address: [`${row}.address.${field}`, `${row}.address?.${field}`, `${row}['address'].${field}`],
    tags: [`${row}.tags[0].${field}`, `${row}.tags.map((tag) => tag.${field}).join()`, `${row}.tags.at(-1).${field}`],
  }[key] ?? [`${row}.${field}`, `${row}?.${field}`, `${row}['${field}']`];
  if (random.chance(0.6)) return random.pick(paths);

  const pattern = { address: `{ address: { ${field} } }`, tags: `{ tags: [{ ${field} }] }` }[key] ?? `{ ${field} }`;
  const inner = draft.fresh("row");
  const helper = (parameter: string, body: (home: ModuleFile) => string): string =>
    `${draft.helper(file, parameter, body, false)}(${row})`;
  return random.oneOf(
    () => `((${pattern}) => ${field})(${row})`,
    () => helper(pattern, () => `return ${field};`),
    () => helper(inner, () => `const ${pattern} = ${inner}; return ${field};`),
    () => helper(inner, (home) => `return ${readField(draft, home, inner, field)};`),
    () => helper(inner, (home) => `if (!${inner}) return ''; return ${readField(draft, home, inner, field)};`),
    () => helper(inner, (home) => `const same = ${inner}; return ${readField(draft, home, "same", field)};`),
  );
}

/** A test of a record that does not depend on the state. */
export interface FixedTest {
  code(file: ModuleFile, row: string): string;
  passes(id: number): boolean;
  reads: Field[];
}

export function fixedTest(draft: Draft, field: Field): FixedTest {
  const { random } = draft;
  const other = random.pick(ROW_IDS);
  return random.pick<FixedTest>([
    { code: (_, row) => `!${row}.draft`, passes: (id) => !isDraft(id), reads: [] },
    { code: (_, row) => `${row}.id !== ${other}`, passes: (id) => id !== other, reads: [] },
    {
      code: (file, row) => `!${readField(draft, file, row, field)}.endsWith('${other}')`,
      passes: (id) => id !== other,
      reads: [field],
    },
  ]);
}
