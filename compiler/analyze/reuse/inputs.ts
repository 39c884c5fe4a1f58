// Records what the analysis asks of the disk, by the file that it asks about.
import { hash } from "node:crypto";
import type { SourceFile } from "../../diagnostics/source.ts";
import type { ProjectHost, Resolution } from "../host.ts";

/** The answers about one file, by question. The hash of its text comes first, so that it is compared first. */
export type Answers = Readonly<Record<string, string>>;

const TEXT = "text";
const NAME = "name";
const IMPORT = "import ";
const ASSET = "asset ";

/** Passes each question on once, and keeps the answers. */
export class RecordingHost implements ProjectHost {
  readonly #host: ProjectHost;
  readonly #answers = new Map<string, Map<string, unknown>>();
  readonly #textHashes = new Map<string, string>();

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

  /**
   * Whether a file's answers are as before. It stops at a changed text, so it copies no asset that only the old text
   * named.
   */
  stillAnswers(path: string, earlier: Answers): boolean {
    return Object.keys(earlier).every((question) => this.#fingerprint(path, question) === earlier[question]);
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
      Object.fromEntries([TEXT, ...asked].map((question) => [question, this.#fingerprint(path, question)]));
    return Object.fromEntries([...this.#answers].map(([path, asked]) => [path, answersOf(path, asked.keys())]));
  }

  #fingerprint(path: string, question: string): string {
    if (question !== TEXT) return JSON.stringify(this.#ask(path, question) ?? null);
    if (!this.#textHashes.has(path)) this.#textHashes.set(path, hash("sha256", this.read(path)?.text ?? "", "base64"));
    return this.#textHashes.get(path)!;
  }

  #ask(path: string, question: string): unknown {
    let answers = this.#answers.get(path);
    if (!answers) {
      answers = new Map();
      this.#answers.set(path, answers);
    }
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
