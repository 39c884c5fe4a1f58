import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { parseSync } from "oxc-parser";
import { expect, test } from "vitest";
import { root } from "../../../scripts/root.mjs";
import { forAll } from "../../../tests/support/property.ts";
import { transformComponent } from "./transform.ts";

const components = ["fixtures", "golden-tests", "runtime/ui"].flatMap((folder) =>
  readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".lspa"))
    .sort()
    .map((file) => readFileSync(join(root, folder, file), "utf8")),
);

/** TypeScript refuses the whole file if a mapping breaks one of these rules. */
function expectSoundTransform(content: string): void {
  const options = { callables: "browser", ambientComponent: (tag: string) => `lspa/ui/${tag}.lspa` } as const;
  const { text, mappings, diagnostics, diagnosticDirectives } = transformComponent("/App.lspa", content, options);
  let covered = 0;
  const broken = mappings.filter(([start, length, from, fromLength, kind]) => {
    const isInOrder = start >= covered && (covered = start + length) <= text.length;
    const isSame = text.slice(start, start + length) === content.slice(from, from + fromLength);
    return !(
      isInOrder &&
      from >= 0 &&
      fromLength >= 0 &&
      from + fromLength <= content.length &&
      (kind !== 0 || isSame)
    );
  });
  expect(broken).toEqual([]);
  const ranges = diagnosticDirectives.directives.flatMap(([, , start, end]) => [start, end]);
  expect(ranges).toEqual(ranges.toSorted((a, b) => a - b));
  expect(diagnostics.filter(({ start, length }) => !(length >= 0 && start + length <= content.length))).toEqual([]);
  // A syntax error in generated code would be shown to no one, and could hide the type errors around it.
  if (diagnostics.length === 0)
    expect(
      parseSync("App.ts", text).errors.map(({ message }) => message),
      text,
    ).toEqual([]);
}

test("every component of the project, as any editor saves it", () => {
  for (const text of components) {
    for (const saved of [text, `\ufeff${text.replaceAll("\n", "\r\n")}`]) expectSoundTransform(saved);
  }
});

test("and in the middle of an edit", async () => {
  const typed = fc.constantFrom(
    "",
    ".",
    "?.",
    ",",
    "(",
    "{",
    "}",
    '"',
    "`",
    "\n",
    "\r",
    " not ",
    "&lt;",
    "// ",
    "😀",
    "props",
    "...",
  );
  const edits = fc.tuple(fc.constantFrom(...components), fc.noBias(fc.nat(1e6)), fc.nat(12), typed);
  await forAll(
    edits,
    ([text, place, removed, added]) => {
      const at = place % (text.length + 1);
      expectSoundTransform(text.slice(0, at) + added + text.slice(at + removed));
    },
    300,
  );
});
