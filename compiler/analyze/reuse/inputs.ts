// All that the analysis learns from the disk, by the file that it was learnt for.
import { hash } from "node:crypto";
import type { SourceFile } from "../../diagnostics/source.ts";
import type { ProjectHost, Resolution } from "../host.ts";

/** The text's comes first. */
export type Answers = Readonly<Record<string, string>>;

const TEXT = "text";
const NAME = "name";
const IMPORT = "import ";
const ASSET = "asset ";

/** Passes each question on once, and keeps the answers. */
export class RecordingHost implements ProjectHost {
  readonly #host: ProjectHost;
  readonly #answers = new Map<string, Map<string, unknown>>();
  readonly #printed = new Map<string, string>();

  constructor(host: ProjectHost) {
    this.#host = host;
  }

  read(path: string): SourceFile | undefined {
    return this.#ask(path, TEXT) as SourceFile | undefined;
  }

  resolve(specifier: string, importer: string): Resolution {
    return this.#ask(importer, IMPORT + specifier) as Resolution;
  }

  componentName(path: string): string {
    return this.#ask(path, NAME) as string;
  }

  assetUrl(specifier: string, importer: string): string | undefined {
    return this.#ask(importer, ASSET + specifier) as string | undefined;
  }

  displayPath(path: string): string {
    return this.#host.displayPath(path);
  }

  /** Asks again. It stops at a new text, and so copies no asset that only the old one named. */
  stillAnswers(path: string, earlier: Answers): boolean {
    return Object.keys(earlier).every((question) => this.#print(path, question) === earlier[question]);
  }

  /** The files that imports in this one were found to mean. */
  importsOf(path: string): string[] {
    return [...(this.#answers.get(path) ?? [])].flatMap(([question, answer]) => {
      const resolved = question.startsWith(IMPORT) ? (answer as Resolution) : undefined;
      return resolved?.kind === "file" ? resolved.path : [];
    });
  }

  answers(): Record<string, Answers> {
    const answersOf = (path: string, asked: Iterable<string>): Answers =>
      Object.fromEntries([TEXT, ...asked].map((question) => [question, this.#print(path, question)]));
    return Object.fromEntries([...this.#answers].map(([path, asked]) => [path, answersOf(path, asked.keys())]));
  }

  #print(path: string, question: string): string {
    if (question !== TEXT) return JSON.stringify(this.#ask(path, question) ?? null);
    if (!this.#printed.has(path)) this.#printed.set(path, hash("sha256", this.read(path)?.text ?? "", "base64"));
    return this.#printed.get(path)!;
  }

  #ask(path: string, question: string): unknown {
    let answers = this.#answers.get(path);
    if (!answers) this.#answers.set(path, (answers = new Map()));
    if (!answers.has(question)) answers.set(question, this.#lookUp(path, question));
    return answers.get(question);
  }

  #lookUp(path: string, question: string): unknown {
    if (question === TEXT) return this.#host.read(path);
    if (question === NAME) return this.#host.componentName(path);
    return question.startsWith(IMPORT)
      ? this.#host.resolve(question.slice(IMPORT.length), path)
      : this.#host.assetUrl(question.slice(ASSET.length), path);
  }
}
