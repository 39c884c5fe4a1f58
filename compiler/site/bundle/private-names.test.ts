import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { nameShortener } from "./private-names.ts";
import { forProduction } from "./production-form.ts";

const runtime = `// é
  class Cell { count_ = 1; bump_() { return ++this.count_; } }
  const make = (label_) => ({ label_, cell_: new Cell(), __moon_logs__: "text_" });
  const { label_, cell_: cell, missing_ = 5 } = make("a");
  const made = make("b");`;
const user = `const mine = { label_: "kept" };`;

test("the runtime's properties are shortened alike everywhere, and nobody else's", () => {
  const marked = [runtime, `const seen = [label_, cell.bump_(), missing_, "cell_" in made, made?.["label_"]];`].map(
    forProduction,
  );
  const chunk = `${marked.join("\n")}\n${user}\nJSON.stringify([seen, made, mine])`;
  const shortened = nameShortener(marked)(chunk);
  const [seen, made, mine] = JSON.parse(runInNewContext(shortened));
  expect(seen).toEqual(["a", 2, 5, true, "b"]);
  expect(Object.keys(made).map((key) => key.length)).toEqual([1, 1, "__moon_logs__".length]);
  expect(made.__moon_logs__).toBe("text_");
  expect(mine).toEqual({ label_: "kept" });
  expect(shortened).toHaveLength(chunk.length);
});
