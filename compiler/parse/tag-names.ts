import { isHtmlTag, lowerCase } from "./elements.ts";
import { namespaceByName } from "./foreign.ts";

/** Tells components from elements. `<TABLE>` is HTML, unless the file imports a component of that name. */
export class TagNames {
  /** The names in capitals that were taken for HTML. */
  readonly takenForHtml = new Set<string>();
  readonly #imported: ReadonlySet<string>;

  constructor(imported: ReadonlySet<string>) {
    this.#imported = imported;
  }

  isComponent(name: string): boolean {
    const startsInLowerCase = name[0]! >= "a";
    if (startsInLowerCase) return name === "component";
    if (/[a-z]/.test(name) || this.#imported.has(name)) return true;
    const tag = lowerCase(name);
    if (!isHtmlTag(tag) && namespaceByName(tag) === "html" && !tag.includes("-")) return true;
    this.takenForHtml.add(name);
    return false;
  }
}

export function isValidTagName(name: string, isComponent: boolean): boolean {
  return (isComponent ? /^[\p{ID_Continue}$]+$/u : /^[\w.:\u00b7-\uffff-]+$/).test(name);
}
