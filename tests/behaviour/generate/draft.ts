import type { Action, Program } from "../support/program.ts";
import { ComponentFile, ModuleFile } from "./files.ts";
import type { Random } from "./random.ts";

/** A program while it is generated: its files, its names and its buttons. */
export class Draft {
  readonly name: string;
  readonly random: Random;
  readonly #files = new Map<string, ModuleFile>();
  readonly #buttons: string[] = [];
  /** The buttons that bring values to light. Every sequence of actions ends with them. */
  readonly #revealingButtons: string[] = [];
  readonly #ownKeys = new Map<string, string>();
  #names = 0;

  constructor(name: string, random: Random) {
    this.name = name;
    this.random = random;
  }

  /** A name that nothing else in the program has. */
  fresh(stem: string): string {
    return `${stem}${++this.#names}`;
  }

  module(path: string, specifier?: string): ModuleFile {
    if (!this.#files.has(path)) this.#files.set(path, new ModuleFile(path, specifier));
    return this.#files.get(path)!;
  }

  component(name: string): ComponentFile {
    const file = new ComponentFile(name);
    this.#files.set(file.path, file);
    return file;
  }

  /** The code by which `file` reaches an export of `source`: by name, renamed, in a namespace or re-exported. */
  reach(file: ModuleFile, name: string, source: ModuleFile): string {
    const viaIndex = (line: string): string => {
      const index = this.module("index.ts");
      index.top.add(line);
      return file.use(name, index.specifier);
    };
    const isImported = [...file.imports].some((line) => line.includes(`{ ${name} }`));
    if (isImported) return name;
    if (this.random.chance(0.6)) return file.use(name, source.specifier);
    return this.random.oneOf(
      () => {
        const alias = this.fresh("renamed");
        file.use(`${name} as ${alias}`, source.specifier);
        return alias;
      },
      () => `${this.namespace(file, source)}.${name}`,
      file instanceof ComponentFile && (() => viaIndex(`export { ${name} } from '${source.specifier}';`)),
      file instanceof ComponentFile && (() => viaIndex(`export * from '${source.specifier}';`)),
    );
  }

  namespace(file: ModuleFile, source: ModuleFile): string {
    const name = this.fresh("space");
    file.imports.add(`import * as ${name} from '${source.specifier}';`);
    return name;
  }

  /** Declares something at the top of `file` or of another module, and gives the code by which `file` reaches it. */
  declare(file: ModuleFile, name: string, declaration: (home: ModuleFile) => string, mayBeInPackage = false): string {
    const home = this.#homeFor(file, mayBeInPackage);
    const text = declaration(home instanceof ComponentFile ? home.topLevel : home);
    home.top.add(home === file ? text : `export ${text}`);
    return home === file ? name : this.reach(file, name, home);
  }

  /** Imports run one way, from components to helpers.ts to base.ts to the package. */
  #homeFor(file: ModuleFile, mayBeInPackage: boolean): ModuleFile {
    if (file.isPackage || this.random.chance(0.35)) return file;
    if (mayBeInPackage && this.random.chance(0.15)) {
      return this.module(`packages/${this.name}-tools/index.js`, `${this.name}-tools`);
    }
    return this.module(file instanceof ComponentFile ? "helpers.ts" : "base.ts");
  }

  /** Defines a function that sees only its parameters, in any form and place. Gives the code that names it. */
  helper(file: ModuleFile, parameters: string, body: (home: ModuleFile) => string, mayBeInPackage = true): string {
    if (file instanceof ComponentFile && this.random.chance(0.25)) return this.closure(file, parameters, body(file));
    const name = this.fresh("help");
    const declare = (text: (home: ModuleFile) => string): string => this.declare(file, name, text, mayBeInPackage);
    return this.random.oneOf(
      () => declare((home) => `function ${name}(${parameters}) { ${body(home)} }`),
      () => declare((home) => `const ${name} = (${parameters}) => { ${body(home)} };`),
      () => `${declare((home) => `const ${name} = { run(${parameters}) { ${body(home)} } };`)}.run`,
      () => `${declare((home) => `class ${name} { static run(${parameters}) { ${body(home)} } }`)}.run`,
    );
  }

  /** Defines a function in setup, and gives its name. */
  closure(file: ComponentFile, parameters: string, body: string): string {
    const name = this.fresh(this.random.pick(["local", "_local"]));
    const forms = [`function ${name}(${parameters}) { ${body} }`, `const ${name} = (${parameters}) => { ${body} };`];
    file.setup.push(this.random.pick(forms));
    return name;
  }

  /** Declares a constant in setup, and gives its name. */
  constant(file: ComponentFile, code: string): string {
    const name = this.fresh("value");
    file.setup.push(`const ${name} = ${code};`);
    return name;
  }

  /** Adds a key to `state` or `data`, and gives the code that reaches it. */
  member(file: ComponentFile, object: "state" | "data", initial: string): string {
    const key = this.fresh("key");
    file.members[object].add(`${key}: ${initial}`);
    return `${object}.${key}`;
  }

  /** The markup of a button that the actions may click. */
  button(handler: string, { attributes = "", reveals = false } = {}): string {
    const label = this.fresh(reveals ? "show" : "do");
    (reveals ? this.#revealingButtons : this.#buttons).push(label);
    return `<button${attributes && ` ${attributes}`} @click="${handler}">${label}</button>`;
  }

  /** A number in the component's state, 0 at first, which a button raises. */
  clicks(file: ComponentFile): string {
    return this.#ownKey(file, "clicks", "0", (key) => `${key}++`);
  }

  /** A boolean in the component's state, false at first, which a button turns. */
  isOpen(file: ComponentFile): string {
    return this.#ownKey(file, "open", "false", (key) => `${key} = !${key}`);
  }

  #ownKey(file: ComponentFile, stem: string, initial: string, change: (key: string) => string): string {
    const id = `${file.name} ${stem}`;
    if (!this.#ownKeys.has(id)) {
      const key = this.fresh(stem);
      file.members.state.add(`${key}: ${initial}`);
      file.markup.push(this.button(change(`state.${key}`), { reveals: true }));
      this.#ownKeys.set(id, `state.${key}`);
    }
    return this.#ownKeys.get(id)!;
  }

  finish(): Program {
    const labels = [...this.#buttons, ...this.#buttons, ...this.#revealingButtons];
    const click = (label: string): Action => ({ click: label, nth: this.random.between(0, 2) });
    const actions: Action[] = [];
    if (labels.length > 0) this.random.repeat(2, 7, () => actions.push(click(this.random.pick(labels))));
    actions.push(...this.#revealingButtons.map(click));
    const texts = [...this.#files].map(([path, file]) => [path, file.text()] as const);
    const files = Object.fromEntries(texts.filter(([, text]) => text !== ""));
    return { name: this.name, files, actions };
  }
}
