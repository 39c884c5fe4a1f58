// What the render module and the browser module have in common: the script around the component's function.
import { ELEMENT_SPECIFIER } from "../analyze/chosen-element.ts";
import type { PlannedComponent } from "../analyze/project.ts";
import type { Declaration } from "../analyze/script/model.ts";
import type { Slice } from "../analyze/ship/plan.ts";
import { allNodes } from "../analyze/template-walk.ts";
import { ELEMENT_NAME } from "../lower/child.ts";
import { js, lines, literal, type Code } from "../lower/code.ts";
import type { ComponentIr } from "../lower/ir.ts";
import type { ComponentNode } from "../parse/tree.ts";

export interface ModuleParts {
  readonly slice: Slice;
  /** The tags whose components this side uses. */
  readonly imports: (node: ComponentNode) => boolean;
  /** Between the script's top level and the component. */
  readonly constants: readonly Code[];
  /** Absent where this side has no component, only the script's exports. */
  readonly main?: {
    readonly async: boolean;
    readonly parameters: string;
    readonly beforeSetup: readonly (Code | false | undefined)[];
    readonly afterSetup: Code;
    /** Goes around the function, as it is exported. */
    readonly wrap?: (component: Code) => Code;
  };
}

export function assembleModule(
  component: PlannedComponent,
  ir: ComponentIr,
  { slice, imports, constants, main }: ModuleParts,
): Code {
  const { tags, template } = component.plan.component;
  const used = (tags.size === 0 ? [] : allNodes(template)).flatMap((node) =>
    node.kind === "component" && imports(node) ? [{ name: node.tag, ...tags.get(node.tagSpan)! }] : [],
  );
  const kept = new Set([...slice.pieces, ...used.flatMap(({ binding }) => binding?.declarations ?? [])]);
  const statementsOf = (scope: Declaration["scope"]): Code =>
    lines(
      ir.statements
        .filter(({ declaration }) => declaration.scope === scope && kept.has(declaration))
        // A stand-in is a constant, and the function that it replaces may have been hoisted.
        .sort((a, b) => Number(!a.declaration.server) - Number(!b.declaration.server))
        .map(({ code }) => code),
    );
  const unimported = new Set(
    used.flatMap(({ name, specifier, element }) => {
      if (element) return `import ${ELEMENT_NAME} from ${literal(ELEMENT_SPECIFIER)};`;
      return specifier ? `import ${name} from ${literal(specifier)};` : [];
    }),
  );
  const top = [lines([...unimported]), statementsOf("module"), lines(constants)];
  if (!main) return top;

  const { wrap } = main;
  const waits = main.async ? "async " : "";
  const body = js`(${main.parameters}) {\n${slice.usesThis ? "const $this = this;\n" : ""}${lines(main.beforeSetup)}${statementsOf("setup")}${main.afterSetup}}`;
  const name = functionName(component, slice.usesThis);
  if (!slice.usesThis) {
    const declared = js`${waits}function ${name}${body}\n`;
    return [top, wrap ? js`${declared}export default ${wrap(name)};\n` : js`export default ${declared}`];
  }
  const starter = `(...args) => new ${name}().setup(...args)`;
  return [
    top,
    js`class ${name} {\n${statementsOf("class")}${waits}setup${body}\n}\nexport default ${wrap?.(starter) ?? starter};\n`,
  ];
}

/** The file's name, for stack traces, unless code here means something else by it. */
function functionName({ model, name, plan }: PlannedComponent, asClass: boolean): string {
  const links = model.links;
  const className = model.componentClass?.id?.name;
  if (asClass && className && links.some(({ binding }) => binding?.kind === "this" && binding.name === className))
    return className;
  const words = name.slice(name.lastIndexOf("/") + 1).match(/[A-Za-z][A-Za-z\d]*/g) ?? ["Page"];
  const wanted = words.map((word) => word[0]!.toUpperCase() + word.slice(1)).join("");
  const tags = [...plan.usages.keys()].map(({ tag }) => tag);
  const taken = [
    ...links.map((link) => link.name),
    ...model.declarations.flatMap(({ names }) => names),
    ...tags,
    "Promise",
  ];
  return taken.includes(wanted) ? `${wanted}$` : wanted;
}
