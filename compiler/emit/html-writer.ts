// Statements that render nodes by adding to the string `$html`.
import { escape } from "../../runtime/shared/escape.ts";
import {
  ANCHOR_HTML,
  FRAME_END,
  FRAME_START,
  LIVE_FRAME_END,
  markerHtml,
  NEXT_ELEMENT,
  NEXT_NODE,
} from "../../runtime/shared/markers.ts";
import { call, inBackticks, js, key, lines, literal, object, type Code } from "../lower/code.ts";
import type { BranchesIr, ChildIr, ElementIr, NodeIr, PropIr, RowsIr, TextIr, ViewIr } from "../lower/ir.ts";
import { escapeText } from "../lower/template.ts";
import { isVoid } from "../parse/elements.ts";

const CLOSE = markerHtml(FRAME_END);
const CLOSE_LIVE = markerHtml(LIVE_FRAME_END);

/** `true`: every instance has browser code. Otherwise the name of a variable that tells. */
export type Liveness = true | string;

export class HtmlWriter {
  readonly #statements: Code[] = [];
  #pending: Code[] = [];
  readonly #live: Liveness;

  constructor(live: Liveness) {
    this.#live = live;
  }

  /** A function body that returns the HTML of `nodes`. */
  static body(
    live: Liveness,
    write: (writer: HtmlWriter) => void,
    finish: (html: Code) => Code = (html) => html,
  ): Code {
    const writer = new HtmlWriter(live);
    write(writer);
    if (writer.#statements.length === 0) return js`return ${finish(["`", writer.#pending, "`"])};\n`;
    return js`let $html = "";\n${writer.finish()}return ${finish("$html")};\n`;
  }

  finish(): Code {
    this.#flush();
    return lines(this.#statements);
  }

  nodes(nodes: readonly NodeIr[]): void {
    nodes.forEach((node, index) => this.#node(node, nodes[index + 1]));
  }

  #flush(): void {
    if (this.#pending.length > 0) this.#statements.push(["$html += `", this.#pending, "`;"]);
    this.#pending = [];
  }

  #statement(code: Code): void {
    this.#flush();
    this.#statements.push(code);
  }

  #markup(html: string): void {
    if (html) this.#pending.push(inBackticks(html));
  }

  #value(code: Code): void {
    this.#pending.push(["${", code, "}"]);
  }

  #marker(html: string): void {
    if (this.#live === true) this.#markup(html);
    else this.#value(`${this.#live} ? ${literal(html)} : ""`);
  }

  #frame(bound: unknown, label: number | "", close: string, write: () => void): void {
    if (bound) this.#marker(markerHtml(FRAME_START + label));
    write();
    if (bound) this.#marker(close);
  }

  #node(node: NodeIr, next: NodeIr | undefined): void {
    switch (node.kind) {
      case "markup":
        return this.#markup(node.html);
      case "print":
        if (!node.ref) return this.#text(node.text);
        this.#boundText(node.text);
        // Whatever comes next may start with text, which would become part of this one.
        if (next && next.kind !== "element" && !("ref" in next && next.ref)) this.#marker(ANCHOR_HTML);
        return;
      case "raw":
        return this.#value(call("print", node.value));
      case "element":
        return this.#element(node);
      case "branches":
        return this.#branches(node);
      case "rows":
        return this.#rows(node);
      case "child":
        return this.#child(node);
      case "outlet":
        return this.#frame(node.ref, "", CLOSE, () =>
          this.#value(js`(await $slots[${literal(node.name)}]?.($site${node.value ? [", ", node.value] : ""})) ?? ""`),
        );
      case "headTag": {
        const tag = new HtmlWriter(true);
        tag.#element(node.element);
        const html =
          tag.#statements.length > 0
            ? js`(() => {\nlet $html = "";\n${tag.finish()}return $html;\n})()`
            : ["`", tag.#pending, "`"];
        return this.#statement(js`$addTag(${node.key}, ${html});`);
      }
      default:
        return node satisfies never;
    }
  }

  #text(text: TextIr): void {
    for (const part of text) {
      if (typeof part === "string") this.#markup(escapeText(part));
      else this.#value(call("escape", part.code));
    }
  }

  #boundText(text: TextIr): void {
    if (!mayBeEmpty(text)) {
      this.#marker(markerHtml(NEXT_NODE));
      return this.#text(text);
    }
    const inner = new HtmlWriter(true);
    inner.#text(text);
    this.#value(call("markedText", ["`", inner.#pending, "`"], ...(this.#live === true ? [] : [this.#live])));
  }

  #element(node: ElementIr): void {
    if (node.chosenTag) return this.#chosenElement(node, node.chosenTag);
    const { tag, namespace, ref } = node;
    if (ref) this.#marker(markerHtml(NEXT_ELEMENT + tag));
    this.#markup(`<${tag}`);
    this.#afterTagName(node);
    if (namespace !== "html" || !isVoid(tag)) this.#markup(`</${tag}>`);
  }

  #chosenElement(node: ElementIr, tag: Code): void {
    this.#statement(js`{\nconst $tag = ${call("chosenTag", tag)};`);
    if (node.ref) this.#value(`${this.#live} ? \`${markerHtml(`${NEXT_ELEMENT}\${$tag}`)}\` : ""`);
    this.#markup("<");
    this.#value("$tag");
    this.#afterTagName(node);
    this.#value(call("endTagHtml", "$tag"));
    this.#statement("}");
  }

  #afterTagName({ staticAttributes, attributes, children, selection }: ElementIr): void {
    this.#markup(staticAttributes);
    for (const attribute of attributes)
      this.#value(
        "html" in attribute ? attribute.html : call("attributeHtml", literal(escape(attribute.name)), attribute.value),
      );
    this.#markup(">");
    if (selection) this.#statement(js`{\nconst $outside = $site;\n$site = ${call("selecting", "$site", selection)};`);
    this.nodes(children);
    if (selection) this.#statement("$site = $outside;\n}");
  }

  #view({ sends = [], nodes }: ViewIr): void {
    for (const send of sends) this.#statement(send);
    this.nodes(nodes);
  }

  #branches({ branches, ref, live }: BranchesIr): void {
    const hasElse = branches.at(-1)!.condition === undefined;
    // The frame's markers are written even when no branch shows.
    const all: readonly { condition?: Code; view?: ViewIr }[] = ref && !hasElse ? [...branches, {}] : branches;
    all.forEach(({ condition, view }, index) => {
      this.#statement([index > 0 ? "} else " : "", condition ? js`if (${condition}) {` : "{"]);
      this.#frame(ref, index, live ? CLOSE_LIVE : CLOSE, () => view && this.#view(view));
    });
    this.#statement("}");
  }

  #rows({ source, pattern, usesLoop, record, view, ref, live }: RowsIr): void {
    this.#frame(ref, "", live ? CLOSE_LIVE : CLOSE, () => {
      // The rows get a name first, since the pattern may reuse a name that the source reads.
      this.#statement(js`{\nconst $rows = ${call("rowsOf", source)};`);
      if (usesLoop) this.#statement("let $index = 0;");
      if (record) this.#statement(`const $nextRow = ${record.outer}.rows(${record.index});`);
      this.#statement(js`for (const ${pattern} of $rows) {`);
      if (record) this.#statement(`const ${record.name} = $nextRow();`);
      if (usesLoop) this.#statement(js`const $loop = ${call("loopAt", "$index++", "$rows.length")};`);
      this.#frame(ref, "", CLOSE, () => this.#view(view));
      this.#statement("}\n}");
    });
  }

  #child({ component, dynamic, elementArguments, client, lazy, props, slots, mode }: ChildIr): void {
    const owned = mode === "owned" ? `${this.#live}` : "false";
    const held = (html: Code): Code => (lazy ? call("lazyHtml", literal(lazy.when), html, owned) : html);
    if (client) {
      const fallback = HtmlWriter.body(this.#live, (writer) => writer.nodes(client.fallback));
      const instance = js`new ${{ helper: "Instance" }}(${client.needs}, ${renderedProps(props)}, {}, $site, ${owned})`;
      return this.#value(held(js`await ${instance}.frame(await (async () => {\n${fallback}})())`));
    }
    let label = 0;
    const functions = slots.map(({ name, view, bound, variables, filledIf, filledWhile }) => {
      const framed = bound && mode === "transparent";
      const body = HtmlWriter.body(this.#live, (writer) =>
        writer.#frame(framed, framed ? label++ : "", CLOSE, () => writer.nodes(view.nodes)),
      );
      let slot = variables
        ? call("slotWithValue", js`async ($site, ${variables.pattern}) => {\n${body}}`)
        : js`async ($site) => {\n${body}}`;
      if (bound && mode === "owned") slot = call("liveSlot", slot, owned);
      if (filledWhile) slot = call("slotOnCondition", slot, filledWhile);
      return js`${key(name)}: ${filledIf ? js`(${filledIf}) && (${slot})` : slot}`;
    });
    const rendered = js`await ${dynamic ? call("chosen", component, ...elementArguments) : component}(${renderedProps(props)}, ${object(functions)}, $site${mode === "owned" ? `, ${owned}` : ""})`;
    this.#frame(mode === "transparent" || (mode && dynamic), "", mode === "owned" ? CLOSE_LIVE : CLOSE, () =>
      this.#value(held(rendered)),
    );
  }
}

export function mayBeEmpty(text: TextIr): boolean {
  return text.every((part) => typeof part !== "string");
}

/** Runs of named props as object literals, with the spreads between them. */
export function groupProps(
  props: readonly PropIr[],
  named: (prop: PropIr) => Code,
  spread: (prop: PropIr) => Code,
): Code[] {
  const groups: ({ members: Code[] } | { code: Code })[] = [];
  for (const prop of props) {
    const last = groups.at(-1);
    if (prop.name === undefined) groups.push({ code: spread(prop) });
    else if (last && "members" in last) last.members.push(named(prop));
    else groups.push({ members: [named(prop)] });
  }
  return groups.map((group) => ("code" in group ? group.code : object(group.members)));
}

function renderedProps(props: readonly PropIr[]): Code {
  const groups = groupProps(
    props,
    ({ name, value }) => js`${key(name!)}: ${value}`,
    ({ value }) => value,
  );
  return props.some(({ name }) => name === undefined) ? call("mergeProps", ...groups) : (groups[0] ?? "{}");
}

export function headStatements(head: readonly NodeIr[]): Code {
  const writer = new HtmlWriter(true);
  writer.nodes(head);
  return writer.finish();
}
