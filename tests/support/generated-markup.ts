// Generators of plain HTML for property tests.
import fc from "fast-check";

type Markup = fc.Arbitrary<string>;

const oneOf = (list: string): Markup => fc.constantFrom(...list.trim().split(/\s+/));
const join = (...parts: (Markup | string)[]): Markup =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(""));
const several = (part: Markup, maxLength = 3): Markup => fc.array(part, { maxLength }).map((all) => all.join(""));
const maybe = (part: Markup | string): Markup => fc.oneof(fc.constant(""), join(part));

const text = fc.constantFrom("a", " ", "\n", "é😀", "&amp;", "&lt;b&gt;", "&#10;", "&nbsp;", "a & b", "1 > 0", "} {a");
const gap = fc.constantFrom("", "", " ", "\n  ", "<!-- <p> -->");
const attributes = fc
  .subarray([" id=a", ' CLASS="b c"', " hidden", ` title='"&amp;>'`, ' data-x = ""', ' viewbox="0"', ' xlink:href="#"'])
  .map((all) => all.join(""));

function element(tags: string, content: Markup | string, endTag: "required" | "optional" = "required"): Markup {
  const omitted = endTag === "optional" ? fc.boolean() : fc.constant(false);
  return fc
    .tuple(oneOf(tags), attributes, join(content), omitted, fc.boolean())
    .map(([tag, written, inner, omit, shout]) => {
      const name = shout ? tag.toUpperCase() : tag;
      return `<${name}${written}>${inner}${omit ? "" : `</${name}>`}`;
    });
}

const item = (tags: string, content: Markup): Markup => join(element(tags, content, "optional"), gap);

function phrasing(depth: number, interactive: boolean): Markup {
  const leaf = fc.oneof(text, gap, oneOf("<br> <img/> <wbr>"));
  if (depth === 0) return several(leaf);
  const inner = phrasing(depth - 1, interactive);
  const options = several(item("option", text));
  const shapes = fc.oneof(
    oneOf("<path/> <clipPath></clipPath> <text><![CDATA[<a>]]></text>"),
    element("foreignObject", inner),
  );
  const controls = [
    element("a button", phrasing(depth - 1, false)),
    element("select", join(options, several(item("optgroup", options)))),
    element("textarea", join(text, maybe("<b>"))),
  ];
  return several(
    fc.oneof(
      { weight: 3, arbitrary: leaf },
      { weight: 2, arbitrary: element("b i span em code my-tag", inner) },
      element("ruby", join("a", several(item("rt rp", text)))),
      element("svg", several(element("g", several(shapes)))),
      element("math", element("mrow", several(element("mi mtext", text)))),
      element("script style", fc.constantFrom("", "a<b>&amp;</p>", "<!-- <script> -->")),
      ...(interactive ? controls : []),
    ),
  );
}

function flow(depth: number): Markup {
  const inline = phrasing(Math.min(depth, 2), true);
  if (depth === 0) return inline;
  const inner = flow(depth - 1);
  const rows = several(item("tr", several(item("td th", inner), 2)), 2);
  const columns = fc.oneof(item("colgroup", several(fc.constant("<col>"))), join("<col>", maybe("</colgroup>")));
  const body = fc.oneof(rows, several(item("tbody", rows), 2), join("<tr>", rows, "</tbody>"));
  const block = fc.oneof(
    element("div section blockquote template", inner),
    element("p h1 pre", inline),
    element("ul ol", join(gap, several(item("li", inner)))),
    element("dl", several(item("dt dd", inner))),
    element(
      "table",
      join(
        gap,
        maybe(item("caption", inline)),
        maybe(columns),
        maybe(element("thead", rows)),
        body,
        maybe(item("tfoot", rows)),
      ),
    ),
  );
  const openParagraph = join("<p>", inline, fc.oneof(element("div", inner), fc.constant("<hr>"), element("p", inline)));
  return several(fc.oneof(inline, block, block, openParagraph));
}

/** Conforming HTML, with the tags left out that may be. */
export const allowedMarkup: Markup = join(flow(3), maybe(join("<p>", text)));

const families = [
  "p div span b a button form h1 h2 li ul dd dt dl pre hr br nobr object address dialog noscript my-tag",
  "table caption colgroup col thead tbody tfoot tr td th p div input template script form li",
  "select option optgroup hr datalist p b template input table td script ruby rb rt rp rtc li",
  "svg g a title desc foreignObject style math mi mglyph annotation-xml p li button font image table td textarea",
  "script style textarea title xmp iframe noembed noscript pre listing plaintext template body head frame svg",
].map(oneOf);

const debris = fc.oneof(
  oneOf(`a < </ > & &am p; &#0; &#13; &notit; " <!-- --> --!> <!--> <?x> <![CDATA[ ]]> <!x>`),
  fc.constantFrom(" ", "\n", "<input type=hidden>", '<annotation-xml encoding="text/html">', "<a b/c=d/>", "<i / >"),
);

function soup(tag: Markup, depth: number): Markup {
  const loose = fc.oneof(join("<", tag, ">"), join("<", tag, ">"), join("</", tag, ">"), join("<", tag, "/>"), debris);
  if (depth === 0) return several(fc.oneof(loose, text), 1);
  const closed = fc.tuple(tag, soup(tag, depth - 1)).map(([name, inner]) => `<${name}>${inner}</${name}>`);
  return several(fc.oneof({ weight: 3, arbitrary: closed }, loose), 2);
}

/** Tags of one family in any order, and conforming HTML with a piece cut out or put in. */
export const sloppyMarkup: Markup = fc.oneof(
  ...families.flatMap((tag) => [
    soup(tag, 4),
    join(several(join("<", tag, ">"), 4), soup(tag, 1), several(join("</", tag, ">"))),
  ]),
  join("<table>", several(join(fc.constantFrom("<", "<", "</"), families[1]!, ">", gap), 6), "</table>"),
  fc
    .tuple(flow(2), fc.nat(), fc.nat(2), fc.oneof(debris, ...families.map((tag) => soup(tag, 1))))
    .map(([markup, at, cut, added]) => {
      const pieces = markup.split(/(?=<)/);
      return pieces.toSpliced(at % pieces.length, cut, added).join("");
    }),
);
