import { existsSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { FILE_START, fileAt } from "../project/locations.ts";
import { errorCode, reasonOf } from "../project/system-errors.ts";
import { realPathOf } from "../project/listing.ts";
import { isInside } from "../project/paths.ts";
import { FileClaims } from "./claims.ts";
import { commitOutput } from "./commit.ts";
import { MANIFEST, readManifest, staysInside, type ServedAt } from "./manifest.ts";
import { SecondWriter } from "./second-writer.ts";
import { type PendingFile, Stager, type WriteFailure } from "./stager.ts";
import { closeStaging, openStaging, STAGED } from "./staging.ts";

/** Fewer files than this are all written before a second thread has started. */
const MIN_FILES_FOR_THREAD = 300;
const HAS_SECOND_CORE = availableParallelism() > 1;
const BATCH = { files: 64, bytes: 1e6 };

/**
 * A folder that a build fills. Files go to a staging folder as they are made; nothing changes in the folder itself
 * until the function that `prepare` gives is called. Its methods throw a `DiagnosticError`.
 */
export class OutputFolder {
  readonly path: string;
  /** Warnings about the folder, such as a damaged manifest. */
  readonly diagnostics: Diagnostic[] = [];
  /** The size of all files so far. */
  bytes = 0;
  readonly #staging: string;
  readonly #previous: ReadonlySet<string>;
  readonly #files = new FileClaims<undefined>();
  readonly #stager: Stager;
  #secondWriter: SecondWriter | undefined;
  #batch: PendingFile[] = [];
  #bytesBeforeBatch = 0;

  /** Waits until no other build is writing to this folder. Call `close` whatever happens. */
  static async open(path: string, onWait?: (pid: number) => void): Promise<OutputFolder> {
    const real = realPathOf(resolve(path));
    try {
      if (statSync(real, { throwIfNoEntry: false })?.isDirectory() === false) {
        throw new DiagnosticError(diagnose(fileAt(real), FILE_START, "output_obstructed", "folder"));
      }
      return new OutputFolder(real, await openStaging(real, onWait));
    } catch (error) {
      throw unwritable(real, error);
    }
  }

  private constructor(path: string, staging: string) {
    this.path = path;
    this.#staging = staging;
    this.#stager = new Stager(join(staging, STAGED), path);
    const previous = readManifest(path);
    if (!previous) this.diagnostics.push(diagnose(fileAt(join(path, MANIFEST)), FILE_START, "output_manifest_damaged"));
    this.#previous = new Set(previous?.files);
    this.expect(this.#previous.size);
  }

  /** Tells of about how many files will come, so that a second thread can be ready for them. */
  expect(files: number): void {
    if (files < MIN_FILES_FOR_THREAD || this.#secondWriter || !HAS_SECOND_CORE) return;
    this.#secondWriter = new SecondWriter(join(this.#staging, STAGED), this.path);
  }

  write(file: string, content: string | Uint8Array): void {
    this.#add(file, content, Buffer.byteLength(content));
  }

  copy(file: string, from: string): void {
    this.#add(file, { copyOf: from }, statSync(from).size);
  }

  /** Lists a file that another shard writes. */
  reserve(file: string): void {
    if (!staysInside(file)) throw new Error(`The path ${file} leaves the output folder.`);
    const other = file.toLowerCase() === MANIFEST ? MANIFEST : this.#files.claim(file, undefined)?.file;
    if (other !== undefined)
      throw new DiagnosticError(diagnose(fileAt(join(this.path, file)), FILE_START, "output_conflict", file, other));
  }

  /** Checks that the commit can succeed, and gives the function that makes it. */
  prepare(serve?: ServedAt): () => void {
    for (const pending of this.#batch.splice(0)) this.#stager.stage(pending);
    this.#throwIf(this.#finishSecondWriter() ?? this.#stager.failure);
    const commit = this.#guarded(() =>
      commitOutput({
        staging: join(this.#staging, STAGED),
        out: this.path,
        files: this.#files,
        previous: this.#previous,
        serve,
      }),
    );
    return () => this.#guarded(commit);
  }

  /** Drops whatever has not been committed, and lets other builds in. */
  close(): void {
    this.#finishSecondWriter();
    closeStaging(this.#staging);
  }

  #add(file: string, content: PendingFile["content"], size: number): void {
    this.reserve(file);
    this.bytes += size;
    this.#batch.push({ file, content, isKnown: this.#previous.has(file) });
    if (this.#batch.length < BATCH.files && this.bytes - this.#bytesBeforeBatch < BATCH.bytes) return;

    this.expect(this.#files.size);
    if (!this.#secondWriter?.offer(this.#batch)) for (const pending of this.#batch) this.#stager.stage(pending);
    this.#batch = [];
    this.#bytesBeforeBatch = this.bytes;
    this.#throwIf(this.#stager.failure);
  }

  #finishSecondWriter(): WriteFailure | undefined {
    const failure = this.#secondWriter?.finish();
    this.#secondWriter = undefined;
    return failure;
  }

  #throwIf(failure: WriteFailure | undefined): void {
    if (failure) throw unwritable(join(this.path, failure.file), Object.assign(new Error(failure.message), failure));
  }

  #guarded<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw unwritable(this.path, error);
    }
  }
}

const NO_ROOM = "Free some space and build again. The new files need room beside the old ones.";
const HINTS: Readonly<Record<string, string>> = {
  ENOSPC: NO_ROOM,
  EDQUOT: NO_ROOM,
  EFBIG: "Raise the limit (`ulimit -f`), or choose a folder on another disk with `-o`.",
};

/** Turns a file system error into a `DiagnosticError` that names the folder at fault. Other errors pass unchanged. */
function unwritable(path: string, error: unknown): unknown {
  const code = errorCode(error);
  if (code === undefined) return error;
  const { path: part } = error as NodeJS.ErrnoException;
  const hint = HINTS[code] ?? "Make the folder writable, or choose another with `-o`.";
  const subject = fileAt(part !== undefined && isInside(part, path) && existsSync(part) ? part : path);
  return new DiagnosticError(diagnose(subject, FILE_START, "output_unwritable", reasonOf(error), hint));
}
