// Keeps V8's bytecode of moonc and its packages from one run to the next, which is a quarter of a small build. Node's
// own compile cache needs Node 22, and leaves out every function that is compiled only when first called.
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, extname, join } from "node:path";
import { cachedDataVersionTag } from "node:v8";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";
import { packageRoot, requireLazily } from "./installation.ts";

const VERSION = 1;
const CHECKSUM_BYTES = 4;

/**
 * A folder with a file for each script: a checksum, and then the bytecode. V8 would crash on damaged bytecode, and checks
 * only that the source is as long as it was. So the checksum covers the source's path, size and times too.
 */
export class CodeCache {
  readonly #folder: string;
  readonly #scripts: { readonly file: string; readonly stamp: number; readonly script: Script }[] = [];
  readonly #engine = cachedDataVersionTag();
  #hasMissed = false;

  constructor(folder: string) {
    this.#folder = folder;
  }

  /** Runs a file, or what `wrap` makes of its text, and gives its value. */
  run(path: string, wrap = (code: string): string => code): unknown {
    const { size, mtimeMs, ctimeMs } = statSync(path);
    const stamp = crc32(`${path} ${size} ${mtimeMs} ${ctimeMs}`);
    const file = join(this.#folder, `${basename(path)}-${crc32(path).toString(36)}`);
    const cachedData = readBytecode(file, stamp);
    const script = new Script(wrap(readFileSync(path, "utf8")), { filename: path, cachedData });
    this.#hasMissed ||= script.cachedDataRejected !== false;
    this.#scripts.push({ file, stamp, script });
    return script.runInThisContext();
  }

  /**
   * Writes all scripts if one was missing, since the others may have run more of their code too. A failed write is
   * ignored: the installation may be read-only.
   */
  save(): void {
    // Bytecode that was made after a change of flags would be refused by the next run.
    if (!this.#hasMissed || cachedDataVersionTag() !== this.#engine) return;
    this.#hasMissed = false;
    const draft = join(this.#folder, `draft-${process.pid}-${Math.random().toString(36).slice(2)}`);
    try {
      mkdirSync(this.#folder, { recursive: true });
      for (const { file, stamp, script } of this.#scripts) {
        const bytecode = script.createCachedData();
        const checksum = Buffer.alloc(CHECKSUM_BYTES);
        checksum.writeUInt32LE(crc32(bytecode, stamp));
        writeFileSync(draft, Buffer.concat([checksum, bytecode]));
        renameSync(draft, file);
      }
    } catch {
      if (existsSync(draft)) rmSync(draft, { force: true });
    }
  }
}

function readBytecode(file: string, stamp: number): Buffer | undefined {
  try {
    const content = readFileSync(file);
    const bytecode = content.subarray(CHECKSUM_BYTES);
    return content.readUInt32LE() === crc32(bytecode, stamp) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

/** It lies in the installation, so that only who can change the code can change its bytecode. */
const FOLDER = join(packageRoot, "node_modules", ".cache", "moonc-code");

let current: CodeCache | undefined;

/** Opens the cache for this thread. Set V8's flags first, since it refuses bytecode that was made under others. */
export function openCodeCache(): CodeCache | undefined {
  if (process.versions.bun !== undefined || process.env.NODE_DISABLE_COMPILE_CACHE) return undefined;
  return (current = new CodeCache(join(FOLDER, `${VERSION}-${cachedDataVersionTag().toString(36)}`)));
}

interface CommonJsModule {
  exports: unknown;
}

const modules = new Map<string, CommonJsModule>();

/** Like `requireLazily`, through the code cache if one is open. For a CommonJS package that never calls `import()`. */
export function requireCached(specifier: string): unknown {
  return current ? load(current, requireLazily.resolve(specifier)) : requireLazily(specifier);
}

function load(cache: CodeCache, path: string): unknown {
  const known = modules.get(path);
  if (known) return known.exports;
  const module = { exports: {} };
  const native = createRequire(path);
  const require = (specifier: string): unknown => {
    const own = specifier.startsWith(".") ? native.resolve(specifier) : "";
    return [".js", ".cjs"].includes(extname(own)) ? load(cache, own) : native(specifier);
  };
  const wrap = (code: string): string => `(function (exports, require, module, __filename, __dirname) {${code}\n})`;
  const run = cache.run(path, wrap) as (...values: unknown[]) => void;
  modules.set(path, module);
  try {
    run.call(module.exports, module.exports, Object.assign(require, native), module, path, dirname(path));
  } catch (error) {
    modules.delete(path);
    throw error;
  }
  return module.exports;
}
