import { expect, test } from "vitest";
import { stringifyInPieces } from "./json-pieces.ts";

test.each([0, 1, 2, 5])("the pieces of %i levels add up to the JSON", (depth) => {
  const long = "é\n".repeat(30_000);
  const value = [undefined, { none: undefined, '"': [[], {}, null, long, long], rest: { long, count: 1 } }, long];
  const pieces: string[] = [];
  stringifyInPieces(value, depth, (piece) => pieces.push(piece));
  expect(pieces.join("")).toBe(JSON.stringify(value));
  expect(pieces.length > 1).toBe(depth > 0);
});
