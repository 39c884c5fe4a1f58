import { expect, test } from "vitest";
import { highlight } from "./highlight.ts";

test("a block is coloured the same, whichever languages earlier blocks had", () => {
  // Perl embeds the grammar of Mojolicious, which is not a common one.
  const perl = "__DATA__\n@@ index.html.ep\n<p><%= $title %></p>\n";
  const before = highlight(perl, "perl");
  expect(highlight("main = putStrLn 1", "haskell")).toContain("hljs-");
  expect(highlight(perl, "perl")).toBe(before);
});
