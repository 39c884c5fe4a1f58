// Setup and the rest of the script, with the language's own forms turned into calls of the runtime.
import type { Node } from "oxc-parser";
import { builtInSpecifier } from "../analyze/modules.ts";
import type { PlannedComponent } from "../analyze/project.ts";
import { member } from "../analyze/script/spelling.ts";
import { declaresFunction, initializerOf } from "../analyze/script/declarations.ts";
import type { Declaration, Piece } from "../analyze/script/model.ts";
import type { StateFeature } from "../analyze/ship/state-features.ts";
import type { SentExpression, SentLoad, SentVariable } from "../analyze/ship/sent.ts";
import { hasFlatState } from "../analyze/ship/state-shape.ts";
import { LineIndex, type Span } from "../diagnostics/source.ts";
import { contains, isFunction, unwrap, walk } from "../syntax/nodes.ts";
import { call, join, js, key, lines, list, literal, object, rewrite, type Code, type Edit } from "./code.ts";
import { editsFor } from "./expressions.ts";
import { identityEdits } from "./identity.ts";
import type { StatementIr } from "./ir.ts";
import { lowerOp } from "./ops.ts";
import { SentLowering } from "./sent.ts";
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
  const sent = new SentLowering(component, displayPath);
  const edits = script
    ? [
        ...containerEdits(component),
        ...partEdits(component, sent),
        ...identityEdits(script.root, component.plan.meetsProxies),
        ...sent.editsIn(script),
        ...awaitEdits(component),
        ...loadEdits(component, displayPath, sent),
        ...serverEdits(component, displayPath),
        ...stateFieldEdits(component),
        ...mergeEdits(component),
        ...editsFor(script, links),
      ]
    : [];
  return (span) => rewrite(script!, span, edits);
}

/**
 * Lowers each declaration. `spell` gives the code of an expression whose value is sent to the browser; without it, none
 * is.
 */
export function lowerScript(
  component: PlannedComponent,
  displayPath: string,
  spell?: (sent: SentExpression) => Code,
): StatementIr[] {
  const source = scriptSource(component, displayPath);
  const sent = new SentLowering(component, displayPath);
  const { data } = component.model.containers;
  return component.model.declarations.map((declaration) => {
    const code = lowerDeclaration(declaration, component, source);
    if (declaration.server)
      return { declaration, code: { ...serverFunctionStub(declaration.server, component), server: code } };
    if (declaration.scope !== "setup" || !spell) return { declaration, code };

    const parts = data?.binding.declarations[0] === declaration ? [...(data.binding.parts?.values() ?? [])] : [];
    const observed = declaration.names.length === 0 && sent.observed(declaration, declaration.span, js`{\n${code}\n}`);
    const render = [lines(sent.dueBefore([declaration, ...parts], spell)), observed ? [observed, ";"] : code];
    const sides = { render, browser: sentDeclaration(declaration, component, sent) ?? code };
    const ids = sent.idsOf(declaration);
    const drawsIds = ids ?? parts.some((part) => sent.idsOf(part));
    return { declaration, code: drawsIds ? [ids ? [ids, ";\n"] : "", sides, "\n", call("useIds"), ";"] : sides };
  });
}

/** In the browser, for a declaration whose variables are sent. */
function sentDeclaration(declaration: Declaration, component: PlannedComponent, sent: SentLowering): Code | undefined {
  const keyword = declaration.form === "variable" ? declaration.keyword : "const";
  const declarators = sentVariables(component, declaration).map((variable) => {
    const { kind, name } = variable.binding;
    const wrapper = kind === "state" || kind === "data" ? reactiveWrapper(component, kind) : undefined;
    return js`${name} = ${wrapper ? reactiveInBrowser(component, wrapper, sent.inBrowser(variable)) : sent.inBrowser(variable)}`;
  });
  return declarators.length > 0 ? js`${keyword} ${join(declarators)};` : undefined;
}

function sentVariables({ plan }: PlannedComponent, declaration: Declaration): SentVariable[] {
  return plan.browser.sent.flatMap((one) =>
    one.kind === "variable" && one.binding.declarations[0] === declaration ? one : [],
  );
}

function reactiveWrapper({ model, plan }: PlannedComponent, container: "state" | "data"): string | undefined {
  if (container === "data") return plan.reactiveData ? "reactive" : undefined;
  return hasFlatState(model) ? "flatState" : "reactive";
}

const FEATURE_HELPERS: Record<StateFeature, string> = {
  collections: "useCollections",
  "key lists": "useKeyLists",
  reflection: "useReflection",
  "list methods": "useListMethods",
};

/** `reactive` brings all that the site needs of deep state. Private state asks only for what it needs itself. */
function reactiveInBrowser({ plan: { stateFeatures } }: PlannedComponent, helper: string, value: Code): Code {
  if (helper !== "reactive" || !stateFeatures) return call(helper, value);
  const features = stateFeatures.map((feature) => call(FEATURE_HELPERS[feature]));
  return features.length > 0 ? js`(${join([...features, call("proxyOf", value)])})` : call("proxyOf", value);
}

/** What goes around the value of a variable, or of a key of `data`. */
function partEdits({ model }: PlannedComponent, sent: SentLowering): Edit[] {
  const observe = (piece: Piece, value: Node | undefined): Edit[] => {
    if (!value || !sent.observed(piece, piece.span, "")) return [];
    const make: Edit["make"] = (inner) => ({
      render: sent.observed(piece, piece.span, js`(${inner(value)})`)!,
      browser: inner(value),
      server: inner(value),
    });
    return [{ span: value, make }];
  };
  const ofParts = [...(model.containers.data?.binding.parts?.values() ?? [])].flatMap((part): Edit[] => {
    const value = part.node?.type === "Property" && !part.node.shorthand ? part.node.value : undefined;
    const ids = value && sent.idsOf(part);
    const make: Edit["make"] = (inner) => ({
      render: js`(${ids!}, ${inner(value!)})`,
      browser: js`(${ids!}, ${inner(value!)})`,
      server: inner(value!),
    });
    return [...(ids ? [{ span: value, make }] : []), ...observe(part, value)];
  });
  const initializers = model.declarations.filter((one) => !declaresFunction(one));
  return [...ofParts, ...initializers.flatMap((declaration) => observe(declaration, initializerOf(declaration)))];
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
      const { rest, overridden } = component.model.props;
      const isMerged = defaults.length > 0 || overridden.size > 0;
      return [
        isMerged ? js`${name} = ${mergeProps(component, [object(defaults), name])};` : "",
        rest ? js`const ${rest.name} = ${call("restProps", name, list(rest.omitted.map(literal)))};` : "",
      ];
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

/**
 * Makes `state` and `data` reactive. At build time they stay plain, unless the library or a checked expression watches
 * them.
 */
function containerEdits(component: PlannedComponent): Edit[] {
  const { model, plan } = component;
  const { state, data } = model.containers;
  const edits: Edit[] = [];
  const watched =
    plan.facts.has("library") ||
    plan.writingExpressions.size > 0 ||
    (component.ships && plan.facts.has("hands out state"));
  const wrap = (span: Span, helper: string, always: boolean): void => {
    edits.push({
      span,
      make: (inner) => ({
        render: always ? call(helper, inner(span)) : inner(span),
        browser: reactiveInBrowser(component, helper, inner(span)),
        server: inner(span),
      }),
    });
  };
  if (state?.initializer && state.binding.kind === "state") {
    wrap(state.initializer, reactiveWrapper(component, "state")!, watched);
    walk(state.initializer, (node) => {
      if (
        plan.cachesGetters &&
        node.type === "ObjectExpression" &&
        node.properties.some((part) => part.type === "Property" && part.kind === "get")
      )
        wrap(node, "cacheGetters", false);
      return !isFunction(node);
    });
  }
  if (data?.initializer && data.binding.kind === "data") {
    if (plan.reactiveData) wrap(data.initializer, "reactive", false);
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

function browserSetup(component: PlannedComponent): Declaration[] {
  const { model, plan } = component;
  const runs = (declaration: Declaration): boolean =>
    !declaration.server && plan.browser.pieces.has(declaration) && sentVariables(component, declaration).length === 0;
  return model.declarations.filter((declaration) => declaration.scope === "setup" && runs(declaration));
}

export function waitsInBrowser(component: PlannedComponent): boolean {
  return browserAwaits(component).length > 0 || browserSetup(component).some(({ uses }) => uses.awaitsInStatement);
}

/** The awaits of setup that are left in the browser, where a `load` has its result at once. */
function browserAwaits(component: PlannedComponent): Node[] {
  const { model, plan } = component;
  const parts = model.containers.data?.binding.parts;
  const dropped = [...(parts?.values() ?? [])].flatMap((part) => (plan.browser.pieces.has(part) ? [] : part.node!));
  const sent = plan.browser.sent.flatMap((one) => (one.kind === "expression" && one.inPlace ? one.node : []));
  const atBuildTime = [...dropped, ...sent, ...model.loads.map((load) => load.awaited ?? load.call)];
  return browserSetup(component)
    .flatMap(({ uses }) => uses.awaits)
    .filter((node) => !atBuildTime.some((outer) => contains(outer, node)));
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

function loadEdits({ model, file, plan }: PlannedComponent, displayPath: string, sent: SentLowering): Edit[] {
  return model.loads.map(({ call: node, awaited }) => ({
    span: awaited ?? node,
    make: (inner) => {
      const { line, column } = new LineIndex(file.text).positionAt(model.parsed.script!.sourceOffset(node.start));
      const place = `${displayPath}:${line}:${column}`;
      const args = node.arguments.map(inner);
      const run = args.length > 1 ? guarded(place, args) : args;
      const kept = plan.browser.sent.find((one): one is SentLoad => one.kind === "load" && one.load.call === node);
      const keeper = kept ? [js`($result) => ${sent.send(kept, "$result")}`] : [];
      const loading = (...more: Code[]): Code => [at, call("load", "$site", literal(place), run, ...more)];
      const at: Code = { snippet: model.parsed.script!, span: node, text: awaited ? "await " : "" };
      const loaded = kept ? sent.inBrowser(kept) : "undefined";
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
