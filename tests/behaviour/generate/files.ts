// Generated code has no types, and only single quotes, so that it can stand in an attribute or in a package.

/** A script that is being written. */
export class ModuleFile {
  readonly path: string;
  /** What others import it by. */
  readonly specifier: string;
  readonly imports = new Set<string>();
  readonly top = new Set<string>();

  constructor(path: string, specifier = `./${path}`) {
    this.path = path;
    this.specifier = specifier;
  }

  get isPackage(): boolean {
    return this.path.startsWith("packages/");
  }

  /** Imports an export by name, and gives that name. */
  use(name: string, specifier = "lspa"): string {
    this.imports.add(`import { ${name} } from '${specifier}';`);
    return name;
  }

  text(): string {
    return [...this.imports, ...this.top, ""].join("\n");
  }
}

/** A component that is being written. */
export class ComponentFile extends ModuleFile {
  readonly name: string;
  /** The members of the object literals `state` and `data`. */
  readonly members = { state: new Set<string>(), data: new Set<string>() };
  readonly setup: string[] = [];
  readonly markup: string[] = [];
  #membersAt: number | undefined;

  constructor(name: string) {
    super(`${name}.lspa`);
    this.name = name;
  }

  /** The script above the class, from which nothing in setup can be reached. */
  get topLevel(): ModuleFile {
    return Object.assign(new ModuleFile(this.path), { imports: this.imports, top: this.top });
  }

  /** Declares `state` and `data` at this point of setup, and not at its end. */
  declareMembersHere(): void {
    this.#membersAt = this.setup.length;
  }

  /** Imports a component, and gives its tag. */
  useComponent(child: ComponentFile): string {
    this.imports.add(`import ${child.name} from '${child.specifier}';`);
    return child.name;
  }

  override text(): string {
    const objects = Object.entries(this.members)
      .filter(([, members]) => members.size > 0)
      .map(([name, members]) => `const ${name} = { ${[...members].join(", ")} };`);
    const statements = this.setup.toSpliced(this.#membersAt ?? this.setup.length, 0, ...objects);
    const isAsync = statements.some((statement) => statement.includes("await load("));
    const takesProps = [...statements, ...this.markup].some((line) => line.includes("props"));
    return [
      `<script lang="ts">`,
      `${super.text()}class ${this.name} extends Component {`,
      `  ${isAsync ? "async " : ""}setup(${takesProps ? "props" : ""}) {`,
      ...statements.map((statement) => `    ${statement}`),
      "  }",
      "}",
      "</script>",
      "<template>",
      ...this.markup.map((line) => `  ${line}`),
      "</template>",
      "",
    ].join("\n");
  }
}
