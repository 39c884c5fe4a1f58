import { expect, test } from "vitest";
import { LinkScanner } from "./links.ts";

const pathsIn = (html) =>
  new LinkScanner("/base/", "https://example.com").newLinks(html, () => "/base/docs/").map(({ path }) => path);

test.each([
  [`<a href="/base/a/?q#h">`, ["/a"]],
  [`<A title='x > y' HREF=/base>`, ["/"]],
  [`<area href="b&amp;c/index.html"><a href="../caf%C3%A9">`, ["/docs/b&c", "/café"]],
  [`<a href="https://example.com/base/a"><a href="#/old">`, ["/a", "/old"]],
  [`<a href="/base/50%">`, [undefined]],
  [
    `<a href="/elsewhere"><a href="//example.org/base/a"><a href="tel:1"><a href="#top"><a name="x"><a href="http://">`,
    [],
  ],
  [`<!-- <a href="a"> --><script>"<a href='b'>"</script><abbr href="c"><a data-href="d">`, []],
])("%s", (html, paths) => expect(pathsIn(html)).toEqual(paths));
