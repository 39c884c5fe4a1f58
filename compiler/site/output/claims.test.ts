import { expect, test } from "vitest";
import { FileClaims } from "./claims.ts";

function collide(first, second) {
  const claims = new FileClaims();
  claims.claim(first, 1);
  return claims.claim(second, 2) !== undefined;
}

test.each([
  ["Oslo/index.html", "oslo/index.html", true],
  ["caf\u00e9/index.html", "cafe\u0301/index.html", true],
  ["ΟΔΟΣ/index.html", "οδος/index.html", true],
  ["etc./index.html", "etc/index.html", true],
  ["feed.xml", "feed.xml/index.html", true],
  ["a", "a/b/c/index.html", true],
  ["index.html", "index.html/index.html", true],
  ["a/index.html", "a/b/index.html", false],
  ["maße/index.html", "masse/index.html", false],
  ["cafe/index.html", "café/index.html", false],
])("%s and %s collide: %s", (a, b, expected) => {
  expect([collide(a, b), collide(b, a)]).toEqual([expected, expected]);
});
