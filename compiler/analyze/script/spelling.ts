// Links that generated code spells as a key of a container.
import type { Snippet } from "../../parse/tree.ts";
import type { Reference } from "../../syntax/references.ts";
import { linkTo } from "./declarations.ts";
import type { Binding, Link } from "./model.ts";

/** The code that reads a key: `object.key`, or `object["a key"]`. */
export function member(object: string, key: string): string {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(key) ? `${object}.${key}` : `${object}[${JSON.stringify(key)}]`;
}

/** A link to `binding`, or to the prop that it stands for. */
export function linkThrough(
  snippet: Snippet,
  reference: Reference,
  binding: Binding | undefined,
  parameter: Binding,
): Link {
  return binding?.prop === undefined
    ? linkTo(snippet, reference, binding)
    : linkToKey(snippet, reference, parameter, binding.prop);
}

export function linkToKey(snippet: Snippet, reference: Reference, container: Binding, key: string): Link {
  const spelling = { replaces: reference.node, text: member(container.name, key) };
  return linkTo(snippet, reference, container, { path: [key, ...reference.path], spelling });
}
