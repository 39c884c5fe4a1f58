import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { frame, MessageReader } from "../../compiler/check/json-rpc.ts";
import { repository } from "../support/index.ts";

export const TSC = join(repository, "node_modules", "typescript", "bin", "tsc");

/** What an editor does to TypeScript's language server. */
export class LanguageClient {
  readonly #server: ChildProcessWithoutNullStreams;
  readonly #waiting = new Map<number, (message) => void>();
  readonly #texts = new Map<string, string>();
  #count = 0;

  constructor(folder: string) {
    this.#server = spawn(process.execPath, [TSC, "--lsp", "--stdio"], { cwd: folder });
    const reader = new MessageReader<{ id?: number; method?: string; params? }>((message) => {
      if (!message.method) this.#waiting.get(message.id!)?.(message);
      else if (message.id !== undefined)
        this.#send({ id: message.id, result: message.params?.items?.map(() => null) ?? null });
    });
    this.#server.stdout.on("data", (chunk: Buffer) => reader.push(chunk));
    this.#server.stderr.resume();
  }

  async initialize(...folders: string[]): Promise<void> {
    const workspaceFolders = folders.map((folder) => ({ uri: pathToFileURL(folder).href, name: folder }));
    await this.request("initialize", {
      processId: process.pid,
      rootUri: workspaceFolders[0]!.uri,
      workspaceFolders,
      capabilities: { workspace: { workspaceFolders: true }, textDocument: { diagnostic: {} } },
      initializationOptions: { runExternalCode: true },
    });
    this.#send({ method: "initialized", params: {} });
  }

  /** Opens a file with this text, or changes it to that. */
  show(path: string, text: string): void {
    const textDocument = { uri: pathToFileURL(path).href, version: ++this.#count };
    if (this.#texts.has(path)) {
      this.#send({ method: "textDocument/didChange", params: { textDocument, contentChanges: [{ text }] } });
    } else {
      this.#send({
        method: "textDocument/didOpen",
        params: { textDocument: { ...textDocument, languageId: "lspa", text } },
      });
    }
    this.#texts.set(path, text);
  }

  /** Asks about the place that `|` marks in `around`, a piece of the file's text. */
  ask(method: string, path: string, around = "|", extra = {}) {
    const text = this.#texts.get(path)!;
    const lines = text.slice(0, text.indexOf(around.replace("|", "")) + around.indexOf("|")).split("\n");
    const position = { line: lines.length - 1, character: lines.at(-1)!.length };
    return this.request(`textDocument/${method}`, {
      textDocument: { uri: pathToFileURL(path).href },
      position,
      ...extra,
    });
  }

  async request(method: string, params?: object) {
    const id = ++this.#count;
    this.#send({ id, method, params });
    const { result, error } = await new Promise<{ result; error }>((resolve) => this.#waiting.set(id, resolve));
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  async close(): Promise<void> {
    await this.request("shutdown");
    this.#send({ method: "exit" });
    this.#server.stdin.end();
  }

  #send(message: object): void {
    this.#server.stdin.write(frame(message));
  }
}
