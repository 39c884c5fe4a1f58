import {
  constants,
  copyFileSync,
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { errorCode, Fault, reasonOf, TOP, unread } from "../fault.ts";
import type { PageOutput } from "../prerender.ts";
import { realPathOf } from "../source/listing.ts";
import { commitOutput, type Move } from "./commit.ts";
import { MANIFEST, readManifest, staysInside } from "./manifest.ts";
import { closeStaging, openStaging, STAGED } from "./staging.ts";

/**
 * A folder that a build fills. Files go to a staging folder as they are made; nothing changes in the folder itself
 * until `commit`. Its methods throw a `Fault`.
 */
export class OutputFolder implements PageOutput {
  readonly path: string;
  /** Warnings. */
  readonly diagnostics: Diagnostic[] = [];
  /** The size of all files so far. */
  bytes = 0;
  readonly #staging: string;
  readonly #previous: ReadonlySet<string>;
  /** Every file of the new output, by the name that a disk which ignores case would know it by. */
  readonly #files = new Map<string, string>();
  readonly #staged: string[] = [];
  readonly #madeFolders = new Set<string>();

  /** Waits until no other build is writing to this folder. Call `close` whatever happens. */
  static async open(path: string, onWait?: (pid: number) => void): Promise<OutputFolder> {
    const real = realPathOf(resolve(path));
    try {
      if (statSync(real, { throwIfNoEntry: false })?.isDirectory() === false) {
        throw new Fault(diagnose(unread(real), TOP, "output_obstructed", "folder"));
      }
      return new OutputFolder(real, await openStaging(real, onWait));
    } catch (error) {
      throw unwritable(real, error);
    }
  }

  private constructor(path: string, staging: string) {
    this.path = path;
    this.#staging = join(staging, STAGED);
    const previous = readManifest(path);
    if (!previous) this.diagnostics.push(diagnose(unread(join(path, MANIFEST)), TOP, "output_manifest_damaged"));
    this.#previous = new Set(previous);
  }

  get files(): Iterable<string> {
    return this.#files.values();
  }

  write(file: string, content: string | Uint8Array): Promise<void> | undefined {
    this.reserve(file);
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    this.bytes += bytes.length;
    if (!this.#isUnchanged(file, bytes.length, () => bytes)) this.#stage(file, (path) => writeFileSync(path, bytes));
    return undefined;
  }

  copy(file: string, from: string): void {
    this.reserve(file);
    const { size, mode } = statSync(from);
    this.bytes += size;
    if (size < LARGEST_COMPARED && this.#isUnchanged(file, size, () => readFileSync(from))) return;
    this.#stage(file, (path) => {
      copyFileSync(from, path, constants.COPYFILE_FICLONE);
      // A copy keeps its mode, and a web server could not read a private file.
      if ((mode & 0o644) !== 0o644) chmodSync(path, 0o644);
    });
  }

  reserve(file: string): void {
    if (!staysInside(file)) throw new Error(`The path ${file} leaves the output folder.`);
    const key = file.normalize().toLowerCase();
    const other = key === MANIFEST ? MANIFEST : this.#files.get(key);
    if (other !== undefined) throw this.#conflict(file, other);
    this.#files.set(key, file);
  }

  /** Checks that the commit can succeed, and gives the function that makes it. */
  prepare(): () => void {
    for (const [key, file] of this.#files) {
      for (let slash = key.indexOf("/"); slash >= 0; slash = key.indexOf("/", slash + 1)) {
        const other = this.#files.get(key.slice(0, slash));
        if (other !== undefined) throw this.#conflict(file, other);
      }
    }
    const move: Move = {
      staging: this.#staging,
      out: this.path,
      staged: this.#staged,
      files: new Set(this.files),
      previous: this.#previous,
    };
    const commit = this.#guarded(() => commitOutput(move));
    return () => this.#guarded(commit);
  }

  commit(): void {
    this.prepare()();
  }

  /** Drops whatever has not been committed, and lets other builds in. */
  close(): void {
    closeStaging(dirname(this.#staging));
  }

  /** Leaving such a file alone is faster, and keeps its time for tools that upload what has changed. */
  #isUnchanged(file: string, size: number, content: () => Uint8Array): boolean {
    if (!this.#previous.has(file)) return false;
    try {
      const path = join(this.path, file);
      return statSync(path, { throwIfNoEntry: false })?.size === size && readFileSync(path).equals(content());
    } catch {
      return false;
    }
  }

  #stage(file: string, write: (path: string) => void): void {
    const path = join(this.#staging, file);
    try {
      const folder = dirname(path);
      if (!this.#madeFolders.has(folder)) mkdirSync(folder, { recursive: true });
      if (!file.endsWith("/index.html")) this.#madeFolders.add(folder);
      write(path);
      this.#staged.push(file);
    } catch (error) {
      const other = this.#staged.find((staged) => file.startsWith(`${staged}/`) || staged.startsWith(`${file}/`));
      throw other !== undefined && existsSync(this.#staging)
        ? this.#conflict(file, other)
        : unwritable(join(this.path, file), error);
    }
  }

  #guarded<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw unwritable(this.path, error);
    }
  }

  #conflict(file: string, other: string): Fault {
    return new Fault(diagnose(unread(join(this.path, file)), TOP, "output_conflict", file, other));
  }
}

/** In bytes. */
const LARGEST_COMPARED = 50e6;

function unwritable(path: string, error: unknown): unknown {
  const code = errorCode(error);
  if (code === undefined) return error;
  const hint = ["ENOSPC", "EDQUOT"].includes(code)
    ? "Free some space and build again. The new files need room beside the old ones."
    : "Make the folder writable, or choose another with `-o`.";
  return new Fault(diagnose(unread(path), TOP, "output_unwritable", reasonOf(error), hint));
}
