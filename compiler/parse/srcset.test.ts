import { expect, test } from "vitest";
import { mapSrcset } from "./srcset.ts";

test.each([
  [" a.png 1x,b.png 2x, c.png", " [a.png] 1x,[b.png] 2x, [c.png]"],
  ["a,, b", "[a],, [b]"],
  ["data:image/jpeg;base64,/9j/4A 1x, /w_1,h_2/b.png 2x", "[data:image/jpeg;base64,/9j/4A] 1x, [/w_1,h_2/b.png] 2x"],
])("%s", (srcset, expected) => expect(mapSrcset(srcset, (url) => `[${url}]`)).toBe(expected));
