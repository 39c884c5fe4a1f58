// A component as one TypeScript module: its script as written, with the template's code at the end of setup.
import type { Node } from "oxc-parser";
import type { ComponentModel, ServerFunction } from "../../analyze/script/model.ts";
import type { ComponentNode, OutletNode } from "../../parse/tree.ts";
import { declaredBy } from "../../syntax/references.ts";
import { CodeCopier, OPEN_KEYS } from "./expressions.ts";
import { LANGUAGE_NAMES, rewriteLibraryImport, TYPES_MODULE } from "./library-imports.ts";
import { OpWriter } from "./ops.ts";
import { TEMPLATE_FUNCTION, typedOutlets } from "./outlets.ts";
import { absentParameter, type PropsFacts, propsFactsOf, rewriteProps } from "./props.ts";
import { writeCallStatus, writeHooks, writeReturned } from "./returned.ts";
import { TemplateScope } from "./scope.ts";
import { ScriptCopier } from "./script-copier.ts";
import { classNameOf, rewriteClassName, rewriteDefaultExport, writeSignature } from "./signature.ts";
import { rewriteStateFields } from "./state-fields.ts";
import { TemplateWriter } from "./template.ts";
import { type MappedCode, Writer } from "./writer.ts";

export interface VirtualOptions {
  /** How to import the component of a tag that needs no import; `undefined` if there is none. */
  readonly ambientComponent: (tag: string) => string | undefined;
  /** Adds the code whose type errors are only warnings. */
  readonly warns: boolean;
}

export interface VirtualComponent extends MappedCode {
  /** What it imports besides what the script does. */
  readonly specifiers: ReadonlySet<string>;
  /** Where names stand that have the types of what a server call carries. Absent without server functions. */
  readonly probes: Probes | undefined;
}

export interface Probes {
  readonly props: number;
  readonly state: number | undefined;
  readonly functions: ReadonlyMap<ServerFunction, number>;
}

export function virtualComponent(model: ComponentModel, options: VirtualOptions): VirtualComponent {
  return new ComponentWriter(model, options).write();
}

class ComponentWriter {
  readonly #model: ComponentModel;
  readonly #options: VirtualOptions;
  readonly #out: Writer;
  readonly #facts: PropsFacts;
  readonly #code: CodeCopier;
  readonly #outlets: ReadonlySet<OutletNode>;
  readonly #ambient = new Map<string, string>();
  readonly #specifiers = new Set<string>();
  #probes: Probes | undefined;

  constructor(model: ComponentModel, options: VirtualOptions) {
    this.#model = model;
    this.#options = options;
    this.#out = new Writer(model.parsed.file);
    this.#facts = propsFactsOf(model);
    this.#outlets = typedOutlets(model);
    this.#code = new CodeCopier(this.#out, new Set(this.#facts.locals.values()));
  }

  write(): VirtualComponent {
    const out = this.#out;
    const model = this.#model;
    const { script, scriptSpan, file } = model.parsed;
    if (script) this.#writeScript(new ScriptCopier(out, script));
    // A script that does not parse may still export types that other files need.
    else if (scriptSpan) out.name(file.text.slice(scriptSpan.start, scriptSpan.end), scriptSpan);
    if (!model.setup && (script || !scriptSpan)) {
      const self = model.componentClass && !model.componentClass.typeParameters ? `this: ${classNameOf(model)}` : "";
      out
        .line(`;function ${TEMPLATE_FUNCTION}(${self}) {${absentParameter(model, this.#facts)}`)
        .block(() => this.#writeTemplate(), "}");
    }
    out.line();
    this.#writeImports();
    writeSignature(out, model, this.#facts, this.#outlets.size > 0);
    out.write("\n");
    const { text, segments, roles } = out;
    return { text, segments, roles, specifiers: this.#specifiers, probes: this.#probes };
  }

  #writeScript(copier: ScriptCopier): void {
    const model = this.#model;
    const { out, script } = copier;
    for (const statement of script.root.body) {
      rewriteDefaultExport(copier, model, statement);
      rewriteLibraryImport(copier, statement, this.#specifiers);
    }
    rewriteClassName(copier, model);
    rewriteProps(copier, model, this.#facts);
    rewriteStateFields(copier, model);

    const body = model.setup?.body;
    if (body) {
      const returned = body.body.find((statement) => statement.type === "ReturnStatement");
      const closing = { start: body.end - 1, end: body.end };
      copier.rewrite(returned ?? closing, () => {
        out.indentation = "    ";
        out.line(";");
        if (returned) writeReturned(copier, new OpWriter(copier, this.#code, model), model, returned);
        writeCallStatus(out, model);
        writeHooks(out, model);
        out
          .line(this.#outlets.size > 0 ? "return __lspa.outlets(() => {" : "(() => {")
          .block(() => this.#writeTemplate(), "});");
        // Whatever setup is declared to return, it need not do so here.
        out.line("throw 0;");
        out.indentation = "";
        if (!returned) out.line("  ").copy(script, closing);
      });
    }
    copier.copy({ start: 0, end: script.text.length });
  }

  #writeTemplate(): void {
    const { parsed, tagBindings } = this.#model;
    const out = this.#out;
    const componentName = ({ tag, tagSpan, is }: ComponentNode): string | undefined => {
      if (is) return undefined;
      if (tagBindings.has(tagSpan)) return tag;
      const specifier = this.#options.ambientComponent(tag);
      if (specifier !== undefined) this.#ambient.set(tag, specifier);
      return specifier && ambientName(tag);
    };
    this.#writeProbes();
    const holders = [...this.#model.templateUses.values()].flatMap(({ links }) => links).find((link) => link.holders);
    if (holders) {
      const types = holders.holders!.map(({ name }) => `typeof ${name}`);
      out.line(`const ${OPEN_KEYS} = __lspa.value<${types.join(" & ")}>();`);
    }
    const scope = new TemplateScope(out, this.#model, this.#code);
    new TemplateWriter(scope, { componentName, warns: this.#options.warns, outlets: this.#outlets }).writeNodes([
      ...parsed.template,
      ...parsed.head,
    ]);
  }

  #writeProbes(): void {
    const { serverFunctions, containers } = this.#model;
    if (serverFunctions.length === 0) return;
    const probe = (name: string): number => this.#out.line(`void ${name};`).text.length - name.length - 1;
    this.#probes = {
      props: probe(containers.props!.binding.name),
      state: containers.state && probe(containers.state.binding.name),
      functions: new Map(serverFunctions.map((found) => [found, probe(found.declaration.names[0]!)])),
    };
  }

  /** Writes the imports. They come last, since only then is it known which are needed. */
  #writeImports(): void {
    const out = this.#out;
    const { imports, script } = this.#model.parsed;
    for (const { name, nameSpan, specifier, specifierSpan } of imports) {
      const written = out.file.text.slice(specifierSpan.start, specifierSpan.end);
      this.#specifiers.add(specifier);
      out.line("import ").name(name, nameSpan).write(" from ");
      out.name(written.includes("\\") ? JSON.stringify(specifier) : written, specifierSpan).write(";");
    }
    const addImport = (names: string, specifier: string): void => {
      this.#specifiers.add(specifier);
      out.line(`import ${names} from ${JSON.stringify(specifier)};`);
    };
    for (const [tag, specifier] of this.#ambient) addImport(ambientName(tag), specifier);
    if (this.#code.usesLibrary) addImport("* as __library", "lspa");
    const taken = new Set([...imports.map(({ name }) => name), ...(script?.root.body.flatMap(topLevelNames) ?? [])]);
    const names = ["__lspa", ...LANGUAGE_NAMES.filter((name) => !taken.has(name))];
    addImport(`{ ${names.join(", ")} }`, TYPES_MODULE);
  }
}

/** The local name of a component that needs no import. The tag itself may be the name of a global, such as `Text`. */
function ambientName(tag: string): string {
  return `__${tag.replace(/[^\p{ID_Continue}]/gu, "_")}$0`;
}

function topLevelNames(statement: Node): string[] {
  if (statement.type === "ImportDeclaration") return statement.specifiers.map(({ local }) => local.name);
  const node = (statement.type === "ExportNamedDeclaration" && statement.declaration) || statement;
  const isType = node.type === "TSInterfaceDeclaration" || node.type === "TSTypeAliasDeclaration";
  return isType ? [node.id.name] : declaredBy(node);
}
