// From a bound value to an attribute's text, the same at build time and in the browser. `null` removes the attribute.
import { print } from "./escape.ts";

const BOOLEAN =
  /^(allowfullscreen|async|autofocus|autoplay|checked|controls|default|defer|disabled|formnovalidate|hidden|indeterminate|inert|ismap|itemscope|loop|multiple|muted|nomodule|novalidate|open|playsinline|readonly|required|reversed|selected)$/;
const URL_VALUED = /^(href|xlink:href|src|action|formaction|poster|cite|data|ping)$/;
const BINDABLE = /^(?!on|srcdoc$)[a-z_][\w:.-]*$/i;

export const isBooleanAttribute = (name: string): boolean => BOOLEAN.test(name);
export const isUrlAttribute = (name: string): boolean => URL_VALUED.test(name);
export const isUrlListAttribute = (name: string): boolean => name === "srcset" || name === "imagesrcset";

/** A string is kept for the likes of `hidden="until-found"`. */
export function flag(value: unknown): string | null {
  return value ? (typeof value === "string" ? value : "") : null;
}

export function safeUrl(value: unknown): string | null {
  if (value == null) return null;
  const url = print(value);
  // The URL parser skips control characters and spaces at the start, and tabs and line ends anywhere.
  return /^javascript:/i.test(url.replace(/^[\0- ]+|[\t\n\r]/g, "")) ? "about:blank#blocked" : url;
}

/** For the `values` of an SVG animation, which may set a link's `href`. */
export function safeUrls(value: unknown): string | null {
  return value == null ? null : print(value).split(";").map(safeUrl).join(";");
}

/** The URL of an imported file has the base already. */
export function underBase(url: string | null, base: string): string | null {
  return url && /^\/(?![/\\])/.test(url) && !url.startsWith(`${base}hashed/`) ? base + url.slice(1) : url;
}

export function listUnderBase(list: unknown, base: string): string | null {
  return list == null ? null : print(list).replace(/(?<=^\s*|,\s+|\s\S+,)\/\S*/g, (url) => underBase(url, base)!);
}

/** Strings, arrays, and objects whose keys are classes to be switched on. */
export function classText(value: unknown): string | null {
  const names = Array.isArray(value)
    ? value.map(classText)
    : value && typeof value === "object"
      ? Object.entries(value).map(([name, on]) => (on ? name : ""))
      : [value === true ? "" : value];
  return names.filter(Boolean).join(" ") || null;
}

/** Strings, arrays, and objects of properties in either case. */
export function styleText(value: unknown): string | null {
  const declarations = Array.isArray(value)
    ? value.map(styleText)
    : value && typeof value === "object"
      ? Object.entries(value).map(([name, setting]) =>
          setting == null || setting === false || setting === "" ? "" : `${propertyName(name)}:${print(setting)}`,
        )
      : [value];
  return declarations.filter(Boolean).join(";") || null;
}

function propertyName(name: string): string {
  return name.startsWith("--") ? name : name.replace(/[A-Z]/g, "-$&").toLowerCase();
}

/** The attributes that `l-spread` and its neighbours give an element. Later ones win, but classes and styles add up. */
export function spreadAttributes(sources: readonly unknown[], base: string): Record<string, unknown> {
  const attributes: Record<string, unknown> = Object.create(null) as Record<string, unknown>;
  for (const source of sources) {
    for (const [written, value] of Object.entries(source ?? {})) {
      if (!BINDABLE.test(written)) continue;
      const name = written.toLowerCase();
      if (name === "class") attributes.class = classText([attributes.class, value]);
      else if (name === "style") attributes.style = styleText([attributes.style, value]);
      else if (isBooleanAttribute(name)) attributes[name] = flag(value);
      else if (isUrlAttribute(name)) attributes[name] = underBase(safeUrl(value), base);
      else if (isUrlListAttribute(name)) attributes[name] = listUnderBase(value, base);
      else attributes[written] = /^(to|from|values)$/.test(name) ? safeUrls(value) : value;
    }
  }
  return attributes;
}

/** As `spreadAttributes`, but names that hold a URL only on `<object>` and in SVG keep their values, such as a list in `data`. */
export function spreadProperties(sources: readonly unknown[], base: string): Record<string, unknown> {
  const attributes = spreadAttributes(sources, base);
  for (const source of sources)
    for (const [name, value] of Object.entries(source ?? {}))
      if (/^(data|to|from|values)$/.test(name)) attributes[name] = value;
  return attributes;
}
