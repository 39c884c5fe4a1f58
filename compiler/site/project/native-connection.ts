// Talks to TypeScript's native compiler. The package's own client takes longer to load than a small check to run.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import * as fs from "node:fs";
import * as module from "node:module";
import type { Socket } from "node:net";
import * as path from "node:path";
import * as url from "node:url";
import type { APIMethodInfo } from "typescript/proto";
import { frame, MessageReader } from "../../check/json-rpc.ts";

type Method = keyof APIMethodInfo;

/** The native compiler is missing, has died or has refused a request, so nothing is known of the types. */
export class NativeFailure extends Error {}

interface RpcResponse {
  readonly id: number;
  readonly result?: unknown;
  readonly error?: { readonly message: string };
}

/** The compiler's process is short-lived, so it may collect garbage less often. */
const GO_SETTINGS = { GOGC: "400" };

export class NativeConnection {
  readonly #process: ChildProcessWithoutNullStreams;
  readonly #waiting = new Map<number, { resolve(result: unknown): void; reject(failure: Error): void }>();
  #nextId = 1;
  #failure: NativeFailure | undefined;
  #errorOutput = "";

  constructor(executable: string, folder: string) {
    const ignoresCase = process.platform === "win32" || process.platform === "darwin";
    const flags = ["--api", "--async", "--cwd", folder, `--useCaseSensitiveFileNames=${!ignoresCase}`];
    const child = spawn(executable, flags, { env: { ...GO_SETTINGS, ...process.env }, windowsHide: true });
    this.#process = child;
    const reader = new MessageReader<RpcResponse>((answer) => this.#settle(answer));
    child.stdout.on("data", (chunk: Buffer) => reader.push(chunk));
    child.stderr.on("data", (chunk: Buffer) => (this.#errorOutput ||= chunk.toString().trim().split("\n")[0]!));
    // A write to a process that has died fails too, and `close` has the better reason.
    child.stdin.on("error", () => {});
    child.on("error", ({ message }) => this.#fail(`it could not be started (${message})`));
    child.on("close", (status, signal) => {
      const how = signal ? `was ended by ${signal}` : `exited with status ${status}`;
      this.#fail(`it ${how}${this.#errorOutput && ` (${this.#errorOutput})`}`);
    });
  }

  request<M extends Method>(method: M, params: APIMethodInfo[M]["params"]): Promise<APIMethodInfo[M]["result"]> {
    return this.send(method, params) as Promise<APIMethodInfo[M]["result"]>;
  }

  send(method: string, params: unknown): Promise<unknown> {
    if (this.#failure) return Promise.reject(this.#failure);
    const id = this.#nextId++;
    this.#keepNodeAlive(true);
    this.#process.stdin.write(frame({ id, method, params }));
    return new Promise((resolve, reject) => this.#waiting.set(id, { resolve, reject }));
  }

  get isBusy(): boolean {
    return this.#waiting.size > 0;
  }

  close(): void {
    this.#fail("it was closed");
    this.#process.kill("SIGKILL");
  }

  #settle({ id, result, error }: RpcResponse): void {
    const request = this.#waiting.get(id);
    this.#waiting.delete(id);
    this.#keepNodeAlive(this.#waiting.size > 0);
    if (error) request?.reject(new NativeFailure(error.message.split("\n")[0]));
    else request?.resolve(result);
  }

  /**
   * The child keeps Node alive only while a response is pending: a build detects a stuck `load` by an empty event loop.
   */
  #keepNodeAlive(isNeeded: boolean): void {
    const { stdout, stderr } = this.#process;
    for (const handle of [this.#process, stdout as Socket, stderr as Socket]) {
      if (isNeeded) handle.ref();
      else handle.unref();
    }
  }

  #fail(reason: string): void {
    this.#failure ??= new NativeFailure(reason);
    for (const { reject } of this.#waiting.values()) reject(this.#failure);
    this.#waiting.clear();
  }
}

/**
 * Finds the native compiler with TypeScript's own search, which refuses a binary that another user could have planted.
 */
export async function findExecutable(): Promise<string> {
  try {
    const manifest = module.createRequire(import.meta.url).resolve("typescript/package.json");
    const search = url.pathToFileURL(path.join(path.dirname(manifest), "lib", "getExePath.js"));
    const { default: find } = (await import(search.href)) as { default: (modules: object) => string };
    return find({ fs, module, path, url });
  } catch (error) {
    throw new NativeFailure(`it is not installed (${(error as Error).message.split("\n")[0]})`);
  }
}
