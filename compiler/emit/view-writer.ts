// Browser statements that bind a frame, whether it was prerendered or has just been cloned.
import { call, js, key, lines, list, literal, object, type Code } from "../lower/code.ts";
import { printed } from "../lower/expressions.ts";
import type { BranchesIr, ChildIr, NodeIr, PropIr, RowsIr, SlotIr, ViewIr } from "../lower/ir.ts";
import { cloneMarkup } from "./clone-markup.ts";
import { groupProps, mayBeEmpty } from "./html-writer.ts";

const LOOP = js`const $loop = ${call("loopAt", "$index", "$length")};`;

export interface ViewOptions {
  /** The component wants to know when its DOM changes. */
  readonly watchesUpdates: boolean;
  /** Its rows may come from deep state, for which there is a quicker way to read them. */
  readonly hasDeepState: boolean;
  /** Islands start before the children and blocks that follow them. */
  readonly keepsOrder: boolean;
}

/** What one frame's code is made of. */
interface FrameCode {
  readonly refs: string[];
  readonly statements: Code[];
  readonly creatable: boolean;
  mayHoldIslands: boolean;
}

export class ViewWriter {
  /** The declarations of the templates, for the top of the module. */
  readonly templates: Code[] = [];
  readonly #options: ViewOptions;
  #cachedProps = 0;

  constructor(options: ViewOptions) {
    this.#options = options;
  }

  /** `open` fills an empty frame; `bind` may run later. */
  frame(view: ViewIr): { open: Code | false; bind: Code } {
    const frame: FrameCode = { refs: [], statements: [], creatable: view.creatable, mayHoldIslands: false };
    const open = view.creatable && `${this.#template(view)}($frame);`;
    this.#nodes(view.nodes, frame);
    const bind = lines([
      frame.refs.length > 0 && `const [${frame.refs.join(", ")}] = $frame;`,
      ...frame.statements.map((statement) => [statement, ";"]),
      frame.mayHoldIslands && [call("startIslands", "$frame"), ";"],
    ]);
    return { open, bind };
  }

  #template(view: ViewIr): string {
    const { html, wrapped } = cloneMarkup(view);
    const name = `$markup_${this.templates.length + 1}`;
    this.templates.push(
      js`const ${name} = /* @__PURE__ */ ${call("template", literal(html), ...(wrapped ? ["true"] : []))};`,
    );
    return name;
  }

  #view(view: ViewIr, parameters: Code = "", before: Code = ""): Code {
    const { open, bind } = this.frame(view);
    return js`($frame${parameters}) => {\n${lines([open, before])}${bind}}`;
  }

  #getter(value: Code): Code {
    const getter = js`() => ${value}`;
    return this.#options.watchesUpdates ? js`$updates(${getter})` : getter;
  }

  #nodes(nodes: readonly NodeIr[], frame: FrameCode, areInElement = false): void {
    for (const node of nodes) {
      if ("ref" in node && node.ref) frame.refs.push(node.ref);
      if (node.kind === "element") {
        for (const { writer, name, value } of node.bindings) {
          frame.statements.push(
            call(writer, node.ref!, ...(name === undefined ? [] : [literal(name)]), this.#getter(value)),
          );
        }
        if (!node.opaque) this.#nodes(node.children, frame, true);
        frame.statements.push(...node.behaviours);
      } else if ("ref" in node && node.ref) {
        if (this.#options.keepsOrder && frame.mayHoldIslands && node.kind !== "print")
          frame.statements.push(call("startIslandsBefore", "$frame", node.ref));
        frame.statements.push(this.#bound(node, node.ref, frame, areInElement && nodes.length === 1));
      } else {
        frame.mayHoldIslands ||= holdsChildren(node);
      }
    }
  }

  #bound(
    node: Exclude<NodeIr, { kind: "element" | "markup" | "raw" | "headTag" }>,
    ref: string,
    frame: FrameCode,
    fillsElement: boolean,
  ): Code {
    switch (node.kind) {
      case "print": {
        const marker = mayBeEmpty(node.text) ? call("withTextNode", ref) : ref;
        return call(frame.creatable ? "creatableText" : "text", marker, this.#getter(printed(node.text)));
      }
      case "outlet":
        return call(
          frame.creatable ? "creatableOutlet" : "outlet",
          ref,
          `$slots[${literal(node.name)}]`,
          ...(node.value ? [call("memo", js`() => ${node.value}`)] : []),
        );
      case "branches":
        return this.#branches(node, ref);
      case "rows":
        frame.statements.push(...node.selectors);
        return node.live ? this.#rows(node, ref, fillsElement) : this.#fixedRows(node, ref);
      case "child":
        return this.#child(node, ref, frame);
    }
  }

  #branches({ branches, remade, live }: BranchesIr, ref: string): Code {
    if (remade && live) {
      const { view } = branches[0]!;
      const read = this.#getter(remade.value);
      if (remade.by === "key") return call("remake", ref, read, this.#view(view));
      return call("chosenElement", ref, read, this.#view(view, ", $tag", [call("withTag", "$frame", "$tag"), ";"]));
    }
    const views = list(branches.map(({ view }) => this.#view(view)));
    if (!live) return call("fixedBranch", ref, views);
    const tests = branches.flatMap(({ condition }, index) => (condition ? [js`${condition} ? ${index} : `] : []));
    return call("when", ref, this.#getter([tests, `${tests.length}`]), views);
  }

  #fixedRows({ source, pattern, usesLoop, computed, record, view }: RowsIr, ref: string): Code {
    const parameters = js`, ${computed ? pattern : "$item"}${usesLoop || record ? ", $index, $length" : ""}`;
    const before = lines([
      usesLoop && LOOP,
      record && `const ${record.name} = ${record.outer}[${record.index}][$index];`,
    ]);
    return call("fixedRows", ref, computed ? call("rowsOf", source) : "[]", this.#view(view, parameters, before));
  }

  #rows(
    { source, pattern, names, simple, pairs, usesLoop, key: rowKey, view }: RowsIr,
    ref: string,
    fillsElement: boolean,
  ): Code {
    const position = usesLoop ? js`, $index, $length` : "";
    const loop = usesLoop && LOOP;
    // Each variable is a getter, since a row that keeps its key may get another item.
    const getters = simple ? [] : gettersOf(pattern, names, "$item()");
    const rowLoop = usesLoop && js`const $loop = ${call("loopOf", "$row")};`;
    const row = this.#view(
      view,
      js`, ${simple ? pattern : "$item"}${usesLoop ? ", $row" : ""}`,
      lines([rowLoop, ...getters]),
    );
    const keyOf = rowKey
      ? js`(${pattern}${position}) => {\n${lines([loop])}return ${rowKey};\n}`
      : { helper: pairs ? "pairIdentity" : "identity" };
    const { hasDeepState, watchesUpdates } = this.#options;
    const rows = this.#getter(call(hasDeepState || watchesUpdates ? "deepRows" : "rowsOf", source));
    return call("each", ref, rows, row, keyOf, ...(fillsElement ? [{ helper: "emptyParent" }] : []));
  }

  #child(node: ChildIr, ref: string, frame: FrameCode): Code {
    const { component, dynamic, elementArguments, client, lazy, props, slots, mode } = node;
    const bound = slots.filter((slot) => slot.bound);
    if (mode === "transparent") return call("slotsWithin", ref, list(bound.map(({ view }) => this.#view(view))));
    const passed = this.#props(
      props.filter((prop) => prop.passed),
      frame,
    );
    const views = object(bound.map((slot) => js`${key(slot.name)}: ${this.#slot(slot)}`));
    if (dynamic) return call("dynamic", ref, this.#getter(component), passed, views, ...elementArguments);
    let started = client ? call("clientOnly", component) : component;
    if (lazy)
      started = call(
        "lazy",
        literal(lazy.when),
        `() => import(${literal(lazy.specifier)})`,
        ...(client ? [{ helper: "clientOnly" }] : []),
      );
    return frame.creatable ? call("insert", ref, started, passed, views) : js`${started}(${ref}, ${passed}, ${views})`;
  }

  #slot({ view, variables, filledIf, filledWhile }: SlotIr): Code {
    let code = variables
      ? this.#view(view, ", $given", lines(gettersOf(variables.pattern, variables.names, "$given?.()")))
      : this.#view(view);
    if (filledWhile) code = call("conditionalSlot", code, js`() => ${filledWhile}`);
    // The browser knows whether a slot is filled only if it may have to create that slot.
    return filledIf && view.creatable ? js`(${filledIf}) && (${code})` : code;
  }

  #props(props: readonly PropIr[], frame: FrameCode): Code {
    const current = ({ value, passed }: PropIr): Code => {
      if (passed !== "cached") return value;
      const name = `$prop_${++this.#cachedProps}`;
      frame.statements.push(js`const ${name} = ${call("memo", js`() => ${value}`)}`);
      return `${name}()`;
    };
    const groups = groupProps(
      props,
      (prop) =>
        prop.passed === "once"
          ? js`${key(prop.name!)}: ${prop.value}`
          : js`get ${key(prop.name!)}() { return ${current(prop)}; }`,
      (prop) => js`() => ${current(prop)}`,
    );
    return props.some(({ name }) => name === undefined) ? call("mergeLiveProps", ...groups) : (groups[0] ?? "{}");
  }
}

function gettersOf(pattern: Code, names: readonly string[], value: string): Code[] {
  return names.map((name) => js`const ${name} = () => ((${pattern}) => ${name})(${value});`);
}

/** Whether unbound markup has components or slots in it, which may turn out to be islands. */
function holdsChildren(node: NodeIr): boolean {
  if (node.kind === "element") return node.children.some(holdsChildren);
  if (node.kind === "rows") return node.view.nodes.some(holdsChildren);
  if (node.kind === "branches") return node.branches.some(({ view }) => view.nodes.some(holdsChildren));
  return node.kind === "child" || node.kind === "outlet";
}
