// Setup and the rest of the script, with the language's own forms turned into calls of the runtime.
import type { Node } from "oxc-parser";
import { builtInSpecifier } from "../analyze/modules.ts";
import type { PlannedComponent } from "../analyze/project.ts";
import { member } from "../analyze/script/spelling.ts";
import type { Declaration } from "../analyze/script/model.ts";
import { hasFlatState } from "../analyze/ship/state-shape.ts";
import { LineIndex, type Span } from "../diagnostics/source.ts";
import { contains, isFunction, unwrap, walk } from "../syntax/nodes.ts";
import { call, js, key, list, literal, object, rewrite, type Code, type Edit } from "./code.ts";
import { editsFor } from "./expressions.ts";
import type { StatementIr } from "./ir.ts";
import { lowerOp } from "./ops.ts";
import { guarded, serverEdits } from "./server.ts";
import { serverFunctionStub } from "./server-stubs.ts";

const CASTS = { int: "castInt", float: "castFloat", str: "castStr", bool: "castBool" };

/** Gives any part of the script, with the language's forms lowered. */
export function scriptSource(component: PlannedComponent, displayPath: string): (span: Span) => Code {
  const { model } = component;
  const { script } = model.parsed;
  const links = model.declarations.flatMap((one) =>
    one.form === "op"
      ? one.links.filter(({ reference }) => one.uses.references.includes(reference!))
      : [...one.links, ...one.remoteLinks],
  );
  const edits = script
    ? [
        ...containerEdits(component),
        ...awaitEdits(component),
        ...loadEdits(component, displayPath),
        ...serverEdits(component, displayPath),
        ...stateFieldEdits(component),
        ...mergeEdits(component),
        ...editsFor(script, links),
      ]
    : [];
  return (span) => rewrite(script!, span, edits);
}

export function lowerScript(component: PlannedComponent, displayPath: string): StatementIr[] {
  const source = scriptSource(component, displayPath);
  return component.model.declarations.map((declaration) => {
    const code = lowerDeclaration(declaration, component, source);
    return {
      declaration,
      code: declaration.server ? { ...serverFunctionStub(declaration.server, component), server: code } : code,
    };
  });
}

function lowerDeclaration(declaration: Declaration, component: PlannedComponent, source: (span: Span) => Code): Code {
  const exported = declaration.exported ? "export " : "";
  const name = declaration.names[0]!;
  switch (declaration.form) {
    case "import":
      return lowerImport(declaration, source);
    case "variable":
      return js`${exported}${declaration.keyword} ${source(declaration.node!)};`;
    case "returned": {
      const value = declaration.initializer;
      if (!declaration.method || !isFunction(value)) return js`const ${name} = ${source(value)};`;
      return js`${value.async ? "async " : ""}function${value.generator ? "*" : ""} ${name}${source(value)}`;
    }
    case "op":
      return lowerOp(name, declaration.op, component.model, source);
    case "statement": {
      const node = declaration.node!;
      // The statement that follows it here may not be the one that followed it in the source.
      const isOpen = node.type === "ExpressionStatement" && node.end === node.expression.end;
      if (node.type !== "ObjectPattern") return [exported, source(node), isOpen ? ";" : ""];
      const defaults = [...component.model.props.parameterDefaults].map(
        ([prop, value]) => js`${key(prop)}: ${source(value)}`,
      );
      return js`${name} = ${mergeProps(component, [object(defaults), name])};`;
    }
  }
}

function lowerImport(
  { specifier, imported, names: [local], attributes }: Declaration & { form: "import" },
  source: (span: Span) => Code,
): Code {
  if (specifier === "lspa/ui" && imported) return `import ${local} from ${literal(builtInSpecifier(imported))};`;
  const named = imported === local ? `{ ${local} }` : `{ ${key(imported ?? "")} as ${local} }`;
  const clause =
    imported === undefined
      ? ""
      : `${imported === "default" ? local : imported === "*" ? `* as ${local}` : named} from `;
  return js`import ${clause}${literal(specifier)}${attributes ? js` with { ${source(attributes)} }` : ""};`;
}

/** Only props that can change need the live kind, which is larger. */
function mergeProps({ plan, model }: PlannedComponent, sources: Code[]): Code {
  const live = plan.liveProps.size > 0;
  const { overridden } = model.props;
  const browser = call(live ? "mergeLiveProps" : "mergeProps", ...sources);
  return {
    render: call("mergeProps", ...sources),
    browser: overridden.size > 0 ? overridable(browser, overridden) : browser,
  };
}

export function overridable(props: Code, names: Iterable<string>): Code {
  return call("overridable", props, list([...names].map(literal)));
}

function mergeEdits(component: PlannedComponent): Edit[] {
  return component.model.props.merges.map(({ object: merged, spread }) => ({
    span: merged,
    make: (inner) => {
      const at = (merged.properties as Node[]).indexOf(spread);
      const group = (parts: Node[]): Code[] => (parts.length > 0 ? [object(parts.map(inner))] : []);
      const props = inner((spread as Node & { argument: Node }).argument);
      return mergeProps(component, [
        ...group(merged.properties.slice(0, at)),
        props,
        ...group(merged.properties.slice(at + 1)),
      ]);
    },
  }));
}

/** At build time nothing changes, so plain objects do, unless the library or a checked expression watches them. */
function containerEdits({ model, plan }: PlannedComponent): Edit[] {
  const { state, data } = model.containers;
  const edits: Edit[] = [];
  const watched = plan.facts.has("library") || plan.writingExpressions.size > 0;
  const wrap = (span: Span, helper: string, always: boolean): void => {
    edits.push({
      span,
      make: (inner) => ({
        render: always ? call(helper, inner(span)) : inner(span),
        browser: call(helper, inner(span)),
        server: inner(span),
      }),
    });
  };
  if (state?.initializer && state.binding.kind === "state") {
    const flat = hasFlatState(model);
    wrap(state.initializer, flat ? "flatState" : "reactive", watched);
    walk(state.initializer, (node) => {
      if (
        node.type === "ObjectExpression" &&
        node.properties.some((part) => part.type === "Property" && part.kind === "get")
      )
        wrap(node, "cacheGetters", false);
      return !isFunction(node);
    });
  }
  if (data?.initializer && data.binding.kind === "data") {
    if (plan.writtenData.size > 0) wrap(data.initializer, "reactive", false);
    const { parts } = data.binding;
    const literalNode = unwrap(data.initializer);
    const shipped = [...(parts?.values() ?? [])].filter((part) => plan.browser.pieces.has(part));
    if (parts)
      edits.push({
        span: literalNode,
        make: (inner) => ({ render: inner(literalNode), browser: object(shipped.map(({ node }) => inner(node!))) }),
      });
  }
  return edits;
}

function browserSetup({ model, plan }: PlannedComponent): Declaration[] {
  return model.declarations.filter(
    (declaration) => declaration.scope === "setup" && !declaration.server && plan.browser.pieces.has(declaration),
  );
}

export function waitsInBrowser(component: PlannedComponent): boolean {
  return browserAwaits(component).length > 0 || browserSetup(component).some(({ uses }) => uses.awaitsInStatement);
}

/** The awaits of setup that are left in the browser, where a `load` has its result at once. */
function browserAwaits(component: PlannedComponent): Node[] {
  const { model, plan } = component;
  const parts = model.containers.data?.binding.parts;
  const dropped = [...(parts?.values() ?? [])].flatMap((part) => (plan.browser.pieces.has(part) ? [] : part.node!));
  return browserSetup(component)
    .flatMap(({ uses }) => uses.awaits)
    .filter(
      (node) =>
        ![...dropped, ...model.loads.map((load) => load.awaited ?? load.call)].some((outer) => contains(outer, node)),
    );
}

function awaitEdits(component: PlannedComponent): Edit[] {
  if (!component.plan.facts.has("library") && browserAwaits(component).length === 0) return [];
  const inBrowser = browserAwaits(component);
  return component.model.declarations
    .flatMap(({ scope, uses }) => (scope === "setup" ? uses.awaits : []))
    .map((node) => ({
      span: node,
      make: (inner) => ({
        render: call("resume", "$site", inner(node)),
        browser: inBrowser.includes(node) ? call("resume", "$owner", inner(node)) : inner(node),
      }),
    }));
}

function loadEdits({ model, file, plan }: PlannedComponent, displayPath: string): Edit[] {
  return model.loads.map(({ index, call: node, awaited }) => ({
    span: awaited ?? node,
    make: (inner) => {
      const { line, column } = new LineIndex(file.text).positionAt(model.parsed.script!.sourceOffset(node.start));
      const place = `${displayPath}:${line}:${column}`;
      const args = node.arguments.map(inner);
      const run = args.length > 1 ? guarded(place, args) : args;
      const keeper = plan.browser.loads ? [js`$instance.keeper(${index})`] : [];
      const loading = (...more: Code[]): Code => [at, call("load", "$site", literal(place), run, ...more)];
      const at: Code = { snippet: model.parsed.script!, span: node, text: awaited ? "await " : "" };
      const loaded = call("loaded", "$frame", `${index}`);
      return {
        render: loading(...keeper),
        server: loading(),
        browser: awaited ? loaded : js`Promise.resolve(${loaded})`,
      };
    },
  }));
}

function stateFieldEdits({ model }: PlannedComponent): Edit[] {
  const links = model.containers.state?.binding.declarations[0]?.links ?? [];
  return model.stateFields.map(({ call: node, prop, cast, fallback }) => ({
    span: node,
    make: (inner) => {
      const props = links.find(({ binding, reference }) => binding?.kind === "props" && !reference)?.binding;
      const passed = props && prop !== undefined ? member(props.name, prop) : "undefined";
      const value = cast === "raw" ? passed : call(CASTS[cast], passed);
      return fallback ? js`(${value} ?? (${inner(fallback)}))` : value;
    },
  }));
}
