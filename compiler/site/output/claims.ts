export interface Claim<Owner> {
  readonly file: string;
  readonly owner: Owner;
}

/**
 * Knows who writes each output file, and which of them a disk of any operating system could not hold side by side.
 * There may be millions, so most cost one name and one entry.
 */
export class FileClaims<Owner> {
  /** By folded name. */
  readonly #owners = new Map<string, Owner>();
  /** The names that differ from their folded form. */
  readonly #spellings = new Map<string, string>();
  /** The folded name of a file in each. Leaves out a page's own folder, which its `index.html` stands for. */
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

/** macOS and Windows ignore case, macOS how accents are composed, and Windows final dots and spaces. */
function fold(file: string): string {
  const folded = /^[ -~]*$/.test(file) ? file.toLowerCase() : file.normalize("NFD").replace(/./gu, foldCase);
  return folded.replace(/[. ]+(?=\/|$)/g, "");
}

/** One character for one: `ς` is `σ`, but `ß` is not `ss`. */
function foldCase(character: string): string {
  const upper = character.toUpperCase();
  return (upper.length === character.length && character !== "ı" ? upper : character).toLowerCase();
}
