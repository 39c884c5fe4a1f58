interface Claim<Owner> {
  readonly file: string;
  readonly owner: Owner;
}

/** Knows who writes each output file, and which of them a disk of any operating system could not hold side by side. */
export class FileClaims<Owner> {
  readonly #files = new Map<string, Claim<Owner>>();
  /** Leaves out a page's own folder, which its `index.html` stands for, to halve the memory. */
  readonly #folders = new Map<string, Claim<Owner>>();

  /** Claims the file, or gives the claim that is in its way. */
  claim(file: string, owner: Owner): Claim<Owner> | undefined {
    const key = fold(file);
    const rival = this.#files.get(key) ?? this.#folders.get(key) ?? this.#files.get(`${key}/index.html`);
    if (rival) return rival;

    const folders: string[] = [];
    for (let end = key.indexOf("/"); end >= 0; end = key.indexOf("/", end + 1)) {
      const folder = key.slice(0, end);
      if (this.#files.has(folder)) return this.#files.get(folder);
      folders.push(folder);
    }
    if (key.endsWith("/index.html")) folders.pop();
    const claim = { file, owner };
    this.#files.set(key, claim);
    for (const folder of folders) if (!this.#folders.has(folder)) this.#folders.set(folder, claim);
    return undefined;
  }

  /** Whether the file is claimed in this very spelling, as a case-sensitive host needs it. */
  has(file: string): boolean {
    return this.#files.get(fold(file))?.file === file;
  }

  files(): string[] {
    return Array.from(this.#files.values(), ({ file }) => file);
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
