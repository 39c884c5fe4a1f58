export type Severity = "error" | "warning";

/** What a diagnostic says: what is wrong, and what to do about it. */
export interface Wording {
  readonly message: string;
  readonly hint: string;
  /** Further lines, such as the steps of an import chain. */
  readonly notes?: readonly string[];
}

/** One row of the catalogue. */
export interface Entry<Details extends unknown[]> {
  readonly severity: Severity;
  readonly word: (...details: Details) => Wording;
}

export function error<Details extends unknown[]>(word: (...details: Details) => Wording): Entry<Details> {
  return { severity: "error", word };
}

export function warning<Details extends unknown[]>(word: (...details: Details) => Wording): Entry<Details> {
  return { severity: "warning", word };
}
