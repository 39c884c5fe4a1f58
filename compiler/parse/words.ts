/** A set of names, written with whitespace between them. */
export function words(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

/** The words that cannot name a variable in a module. */
export const reservedWords = words(`
  arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public
  return static super switch this throw true try typeof var void while with yield`);

/** The entries of a map in which all these names have one value. */
export function entriesFor<Value>(list: string, value: Value): [string, Value][] {
  return [...words(list)].map((name) => [name, value]);
}
