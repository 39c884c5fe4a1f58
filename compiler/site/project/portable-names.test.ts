import { expect, test } from "vitest";
import { portabilityProblem } from "./portable-names.ts";

test.each([
  ["tags/c#/index.html", /^Netlify refuses/],
  ["why?/index.html", /Netlify.*upload-artifact.*Windows/],
  ...'"*:<>|'.split("").map((character) => [`a${character}b/index.html`, /upload-artifact.*Windows/]),
  ...["aux/index.html", "a/NUL.txt", "Com1", "lpt9.tar.gz", "con .txt"].map((file) => [file, /for a device/]),
  ["etc./index.html", /at the end/],
  ["a /index.html", /at the end/],
])("%s is refused", (file, reason) => expect(portabilityProblem(file)).toMatch(reason));

test("other names are not", () => {
  const files = ["auxiliary/index.html", "icon.svg", "com10", "c++/café au lait/index.html", ".well-known/a", "100%"];
  expect(files.filter(portabilityProblem)).toEqual([]);
});
