// Learns which files the site's own code reads through `node:fs`, so that pages follow those too.
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Exports } from "../project/evaluate.ts";
import { isInside } from "../project/paths.ts";

const FILE_SYSTEM = /^(?:node:)?fs(?:\/promises)?$/;
const READS = /^(?:readFile|createReadStream|exists|stat)(?:Sync)?$/;
const LISTS = /^(?:readdir|opendir)(?:Sync)?$/;
const WRITES = /^(?:writeFile|appendFile|createWriteStream|rename|copyFile|unlink|rm)(?:Sync)?$/;
/** For this long after the site's code has written a file, a change of it is taken to be that write. */
const ECHO_MS = 500;

export class DataFiles {
  /** For each file or folder, the modules that have read it. */
  readonly #readers = new Map<string, Set<string>>();
  readonly #listed = new Set<string>();
  readonly #writtenAt = new Map<string, number>();
  readonly #onRead: (path: string, isFolder: boolean) => void;

  constructor(onRead: (path: string, isFolder: boolean) => void) {
    this.#onRead = onRead;
  }

  /** Wraps `node:fs`, so that the reads and writes of `importer` are recorded. Other modules pass unchanged. */
  readonly observe = (specifier: string, exports: Exports, importer: string): Exports => {
    return FILE_SYSTEM.test(specifier) ? this.#observed(exports, importer) : exports;
  };

  readersOf(changed: string): string[] {
    return [...this.#readers].flatMap(([path, readers]) =>
      isInside(path, changed) || (this.#listed.has(path) && isInside(changed, path)) ? [...readers] : [],
    );
  }

  /**
   * Whether the site's own code has just written the file. An update for that could run the code again, without end.
   */
  isOwnWrite(path: string): boolean {
    return performance.now() - (this.#writtenAt.get(path) ?? -Infinity) < ECHO_MS;
  }

  #observed(functions: Exports, importer: string): Exports {
    return new Proxy(
      { ...functions },
      {
        get: (target, name) => {
          const value: unknown = Reflect.get(target, name);
          if (typeof name !== "string") return value;
          if (name === "default" || name === "promises") return value && this.#observed(value as Exports, importer);
          if (typeof value !== "function" || ![READS, LISTS, WRITES].some((kind) => kind.test(name))) return value;
          return new Proxy(value, {
            apply: (call, self, args: unknown[]) => {
              this.#note(name, args, importer);
              return Reflect.apply(call, self, args) as unknown;
            },
          });
        },
      },
    );
  }

  #note(name: string, args: readonly unknown[], importer: string): void {
    if (WRITES.test(name)) {
      for (const [path] of this.#writtenAt) if (!this.isOwnWrite(path)) this.#writtenAt.delete(path);
      const written = name.startsWith("rename") ? args.slice(0, 2) : [args[name.startsWith("copyFile") ? 1 : 0]];
      for (const path of written.flatMap((arg) => pathOf(arg) ?? [])) this.#writtenAt.set(path, performance.now());
      return;
    }
    const path = pathOf(args[0]);
    if (path === undefined) return;
    this.#readers.set(path, (this.#readers.get(path) ?? new Set<string>()).add(importer));
    if (LISTS.test(name)) this.#listed.add(path);
    this.#onRead(path, LISTS.test(name));
  }
}

function pathOf(argument: unknown): string | undefined {
  if (argument instanceof URL) return argument.protocol === "file:" ? resolve(fileURLToPath(argument)) : undefined;
  return typeof argument === "string" ? resolve(argument) : undefined;
}
