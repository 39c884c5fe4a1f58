// All that moonc asks of TypeScript's native compiler.
import * as path from "node:path";
import type { Checker } from "typescript/async";
import type { DiagnosticResponse, ModuleResolutionEntry, RequestFileSystem } from "typescript/proto";
import type { CheckerError } from "../../../check/type-message.ts";
import { toPosix } from "../../../posix-path.ts";
import { findExecutable, NativeConnection } from "../../project/native-connection.ts";
import { checkOptions, type CompilerOptions } from "./options.ts";

export type { CheckerError };

export interface ProgramInput {
  readonly options: CompilerOptions;
  readonly roots: readonly string[];
  /** Texts by path, which take the place of what is on the disk. */
  readonly files: ReadonlyMap<string, string>;
  /** Imports that are resolved already. TypeScript resolves the others. */
  readonly resolutions: readonly { readonly folder: string; readonly specifier: string; readonly path: string }[];
}

export interface NativeProgram {
  problemsIn(paths: readonly string[]): Promise<CheckerError[]>;
  /** The errors in the options, and in the types that every program needs. */
  globalErrors(): Promise<CheckerError[]>;
  /** Every file that it has read, but for TypeScript's own. */
  files(): Promise<string[]>;
}

export interface ParsedTsconfig {
  readonly options: CompilerOptions;
  readonly files: readonly string[];
  readonly problems: readonly CheckerError[];
}

const ERROR_CATEGORY = 1;
/** The programs kept open: one with Node's types and one without. */
const KEPT_PROGRAMS = 2;

export class NativeCompiler {
  readonly #connection: NativeConnection;
  readonly #libFolder: string;
  readonly #warmedUp: Promise<unknown>;
  readonly #releases: (() => void)[] = [];
  #releaseChecker: (() => Promise<unknown>) | undefined;

  /** It starts to read the standard library at once, which is most of a small check. Throws a `NativeFailure`. */
  static async start(folder: string, executable?: string): Promise<NativeCompiler> {
    return new NativeCompiler(executable ?? (await findExecutable()), folder);
  }

  private constructor(executable: string, folder: string) {
    this.#connection = new NativeConnection(executable, folder);
    this.#libFolder = toPosix(path.dirname(executable));
    // Without a root file it would read no library.
    const root = toPosix(path.join(folder, "warm-up.lspa.ts"));
    const createPrograms = [{ rootFiles: [root], compilerOptions: checkOptions() }];
    const fileSystem: RequestFileSystem = { kind: "layer", files: { [root]: "" } };
    this.#warmedUp = this.#connection.request("createSnapshot", { createPrograms, fileSystem }).catch(() => {});
  }

  async readTsconfig(file: string): Promise<ParsedTsconfig> {
    const { options, fileNames, errors } = await this.#connection.request("parseConfigFile", { file: toPosix(file) });
    return { options, files: fileNames.map((name) => path.resolve(name)), problems: problemsOf(errors) };
  }

  /** Opens a program, and releases the oldest. Files that programs share are not parsed again. */
  async open(input: ProgramInput): Promise<NativeProgram> {
    const connection = this.#connection;
    const moduleResolver = await connection.request("createModuleResolver", {
      compilerOptions: input.options as never,
      moduleResolutions: { fallback: "resolve", entries: entriesOf(input) },
    });
    await this.#warmedUp;
    const { snapshot, projects } = await connection.request("createSnapshot", {
      fileSystem: layerOf(input),
      createPrograms: [
        { rootFiles: input.roots.map(toPosix), compilerOptions: input.options, options: { moduleResolver } },
      ],
    });
    if (this.#releases.length >= KEPT_PROGRAMS) this.#releases.shift()!();
    this.#releases.push(() => {
      connection.request("release", { snapshot }).catch(() => {});
      connection.request("releaseModuleResolver", { resolver: moduleResolver }).catch(() => {});
    });

    const program = { snapshot, project: projects[0]!.handle };
    return {
      async problemsIn(paths) {
        if (paths.length === 0) return [];
        const files = { ...program, files: paths.map(toPosix) };
        const [syntax, types] = await Promise.all([
          connection.request("getSyntacticDiagnostics", files).then(problemsOf),
          connection.request("getSemanticDiagnostics", files).then(problemsOf),
        ]);
        return [...syntax.map((problem) => ({ ...problem, isSyntax: true })), ...types];
      },
      globalErrors: () => connection.request("getProgramDiagnostics", program).then(problemsOf),
      files: async () => {
        const names = await connection.request("getSourceFileNames", program);
        return names.filter((name) => !name.startsWith(this.#libFolder)).map((name) => path.resolve(name));
      },
    };
  }

  /** TypeScript's own interface to a program's types, good until the next call. Checks do without it: it loads slowly. */
  async checkerOf(input: ProgramInput): Promise<Checker> {
    const { API } = await import("typescript/async");
    const send = (method: string, payload: string) =>
      this.#connection.send(method, payload === "" ? null : JSON.parse(payload));
    const sizes = { bytesSent: 0, bytesReceived: 0 };
    const api = new API({
      transport: {
        request: async (method, payload) => ({ value: JSON.stringify(await send(method, payload)) ?? "", ...sizes }),
        async requestBinary(method, payload) {
          const answer = (await send(method, Buffer.from(payload).toString())) as { data: string } | null;
          return { value: Buffer.from(answer?.data ?? "", "base64"), ...sizes };
        },
        close() {},
      },
    });
    const moduleResolutions = { fallback: "resolve", entries: entriesOf(input) } as const;
    const moduleResolver = await api.createModuleResolver(input.options, { moduleResolutions });
    const snapshot = await api.createSnapshot({
      fileSystem: layerOf(input),
      createPrograms: [
        { rootFiles: input.roots.map(toPosix), compilerOptions: input.options, options: { moduleResolver } },
      ],
    });
    await this.#releaseChecker?.();
    this.#releaseChecker = () => Promise.all([snapshot.dispose(), moduleResolver.dispose()]);
    return snapshot.operation.createdPrograms[0]!.getProject().checker;
  }

  close(): void {
    this.#connection.close();
  }
}

function layerOf({ files }: ProgramInput): RequestFileSystem {
  const entries = [...files].map(([file, text]) => [toPosix(file), text.replace(/\p{Surrogate}/gu, "\ufffd")] as const);
  return { kind: "layer", files: Object.fromEntries(entries) };
}

function entriesOf({ resolutions }: ProgramInput): ModuleResolutionEntry[] {
  return resolutions.map(({ folder, specifier, path: file }) => ({
    moduleName: specifier,
    containingDirectory: toPosix(folder),
    result: { resolvedFileName: toPosix(file) },
  }));
}

function problemsOf(diagnostics: readonly DiagnosticResponse[] | null): CheckerError[] {
  const reasonsOf = ({ messageChain }: DiagnosticResponse): string[] =>
    messageChain?.[0] ? [messageChain[0].text, ...reasonsOf(messageChain[0])] : [];
  return (diagnostics ?? [])
    .filter(({ category }) => category === ERROR_CATEGORY)
    .map((found) => {
      const { fileName, pos: start, end, code, text } = found;
      return { path: fileName && path.resolve(fileName), start, end, code, text, reasons: reasonsOf(found) };
    });
}
