import fc from "fast-check";
import { expect, test } from "vitest";
import { forAll } from "../../tests/support/property.ts";
import { patch } from "./patch.ts";
import { decode, encode } from "./wire.ts";

const travel = (value) => decode(JSON.parse(JSON.stringify(encode(value))));
const key = fc.oneof(fc.constantFrom("$lspa", "value", "toJSON", "constructor"), fc.string({ maxLength: 2 }));
const anything = fc.anything({ key, withBigInt: true, withDate: true, withMap: true, withSet: true, maxDepth: 3 });

test("any value arrives as it was sent", () =>
  forAll(anything, (value) => expect(structuredClone(travel(value))).toEqual(structuredClone(value)), 500));

test("what JSON has travels as JSON, and the rest is tagged", () => {
  expect(encode({ a: [1, "x", null], at: new Date(0), n: NaN })).toEqual({
    a: [1, "x", null],
    at: { $lspa: "Date", value: "1970-01-01T00:00:00.000Z" },
    n: { $lspa: "number", value: "NaN" },
  });
});

test("cycles survive, also through a Map", () => {
  const parent = { children: [], index: new Map() };
  parent.children.push({ parent });
  parent.index.set("self", parent);
  const copy = travel(parent);
  expect(copy.children[0].parent).toBe(copy);
  expect(copy.index.get("self")).toBe(copy);
});

test("functions and getters stay behind", () => {
  const value = {
    a: 1,
    f() {},
    get b() {
      return 2;
    },
  };
  expect(travel(value)).toEqual({ a: 1 });
});

test("a key named __proto__ sets no prototype", () => {
  const value = decode(JSON.parse('{"__proto__":{"admin":true},"a":1}'));
  expect([value.admin, Object.keys(value)]).toEqual([undefined, ["a"]]);
});

test.each([
  { $lspa: "Function", value: "x" },
  { $lspa: "bigint", value: "1e3" },
  { $lspa: "Map", value: [1] },
  [{ $lspa: "cycle", value: 2 }],
  [{ $lspa: "cycle", value: 0 }],
  JSON.parse("[".repeat(300) + "]".repeat(300)),
])("malformed value %# is refused", (value) => {
  expect(() => decode(value)).toThrow(/malformed|too deeply/);
});

test("a patch makes the server's changes, and keeps the visitor's", () => {
  const rows = [{ id: 1 }, { id: 2 }];
  const state = { form: { name: "typed since", saved: false }, rows, selected: rows[0], gone: 1 };
  const before = { form: { name: "", saved: false }, rows: structuredClone(rows), selected: { id: 1 }, gone: 1 };
  patch(state, before, {
    form: { name: "", saved: true },
    rows: [{ id: 0 }, { id: 1 }, { id: 2 }],
    selected: { id: 2 },
  });
  expect(state).toEqual({
    form: { name: "typed since", saved: true },
    rows: [{ id: 0 }, { id: 1 }, { id: 2 }],
    selected: { id: 2 },
  });
  expect(state.rows[1]).toBe(rows[0]);
});

test("a patch adds and deletes keys that every object inherits", () => {
  expect(Object.keys(patch({ constructor: 1 }, { constructor: 1 }, { valueOf: undefined }))).toEqual(["valueOf"]);
});

test("patching an unchanged copy gives the server's value", () =>
  forAll(fc.tuple(anything, anything), ([old, next]) => {
    const patched = patch({ value: travel(old) }, { value: travel(old) }, { value: travel(next) });
    expect(structuredClone(patched)).toEqual(structuredClone({ value: next }));
  }));
