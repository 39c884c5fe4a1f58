// How the attributes of a component's tag are read as props.

export const camelCase = (name: string): string =>
  name.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());

/** The prop that `@name` passes. */
export function handlerProp(event: string): string {
  return camelCase(`on-${event[0]!.toLowerCase()}${event.slice(1)}`);
}

/** The number or boolean that an attribute's text can stand for. As in HTML, `open="open"` is true. */
export function literalMeaning(name: string, text: string): number | boolean | undefined {
  const word = text.toLowerCase();
  if (word === "" || word === "true" || word === name.toLowerCase()) return true;
  if (word === "false") return false;
  return text.trim() === "" || Number.isNaN(Number(text)) ? undefined : Number(text);
}
