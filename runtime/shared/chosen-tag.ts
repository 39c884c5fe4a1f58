// The name of an element that `<component :is>` chooses at run time.

/** Not those whose content is code, or is not read as markup of the page. */
export function isChoosableTag(name: string): boolean {
  return (
    /^[a-z][\w.-]*$/.test(name) && !/^(script|style|template|noscript|noembed|noframes|xmp|plaintext)$/i.test(name)
  );
}

export function chosenTag(name: unknown): string {
  if (typeof name === "string" && isChoosableTag(name)) return name;
  throw new TypeError(`<component :is> cannot be the element ${JSON.stringify(name)}.`);
}
