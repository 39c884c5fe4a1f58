import { isPlainPath } from "../project/paths.ts";

export interface Claim<Owner> {
  readonly file: string;
  readonly owner: Owner;
}

/**
 * Records who writes each output file, and finds names that would collide on some operating system. There may be
 * millions of files, so most cost only one map entry.
 */
export class FileClaims<Owner> {
  /** Each file's owner, by the file's name after `fold`. */
  readonly #owners = new Map<string, Owner>();
  /** The names that differ from their folded form. */
  readonly #spellings = new Map<string, string>();
  /**
   * For each folder, the folded name of one file in it. A page's own folder is left out: its `index.html` stands for
   * it.
   */
  readonly #folders = new Map<string, string>();

  get size(): number {
    return this.#owners.size;
  }

  /** Claims the file, or gives the claim that is in its way. */
  claim(file: string, owner: Owner): Claim<Owner> | undefined {
    const key = fold(file);
    const rival = this.#at(key) ?? this.#at(this.#folders.get(key) ?? `${key}/index.html`);
    if (rival) return rival;

    const folders: string[] = [];
    for (let end = key.indexOf("/"); end >= 0; end = key.indexOf("/", end + 1)) {
      const folder = key.slice(0, end);
      if (this.#owners.has(folder)) return this.#at(folder);
      folders.push(folder);
    }
    if (key.endsWith("/index.html")) folders.pop();
    this.#owners.set(key, owner);
    if (key !== file) this.#spellings.set(key, file);
    for (const folder of folders) if (!this.#folders.has(folder)) this.#folders.set(folder, key);
    return undefined;
  }

  /** The claimed file that some disk would take this name for. */
  spellingOf(file: string): string | undefined {
    return this.#at(fold(file))?.file;
  }

  /** Whether the file is claimed in this very spelling, as a case-sensitive host needs it. */
  has(file: string): boolean {
    return this.spellingOf(file) === file;
  }

  files(): string[] {
    return Array.from(this.#owners.keys(), (key) => this.#spellings.get(key) ?? key);
  }

  #at(key: string): Claim<Owner> | undefined {
    if (!this.#owners.has(key)) return undefined;
    return { file: this.#spellings.get(key) ?? key, owner: this.#owners.get(key)! };
  }
}

/**
 * The form in which colliding names are equal. macOS and Windows ignore case, macOS ignores how accents are composed,
 * and Windows ignores final dots and spaces.
 */
function fold(file: string): string {
  if (isPlainPath(file)) return file;
  const folded = /^[ -~]*$/.test(file) ? file.toLowerCase() : file.normalize("NFD").replace(/./gu, foldCase);
  return folded.replace(/[. ]+(?=\/|$)/g, "");
}

/** Folds case one character at a time: `ς` equals `σ`, but `ß` does not equal `ss`. */
function foldCase(character: string): string {
  const upper = character.toUpperCase();
  return (upper.length === character.length && character !== "ı" ? upper : character).toLowerCase();
}
