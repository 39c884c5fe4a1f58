// Brings the document's head from one prerendered form to another. What scripts have added stays.

/** The tags that hot updates have added. The router does not know them, and would leave them in the next page. */
const added = new Set<Element>();

export function headTagsOf(opening: string): Element[] {
  return [...new DOMParser().parseFromString(opening, "text/html").head.children];
}

export function updateHead(before: readonly Element[], after: readonly Element[]): void {
  const unclaimed = [...document.head.children];
  const shown = before.flatMap((tag) => take(unclaimed, (other) => other.isEqualNode(tag)) ?? []);
  const kept = after.map((tag) => take(shown, (other) => other.isEqualNode(tag)));
  let previous: Element | undefined;
  for (const [index, tag] of after.entries()) {
    // A tag that a component keeps up to date looks neither like the old one nor like the new.
    if (!kept[index] && tag.hasAttribute("data-live") && before.some((old) => old.isEqualNode(tag))) continue;
    const reused = kept[index] ?? take(shown, (other) => other.localName === tag.localName);
    if (!reused) {
      added.add(tag);
      if (previous) previous.after(tag);
      else document.head.prepend(tag);
    } else if (!kept[index]) {
      copyInto(reused, tag);
    }
    previous = reused ?? tag;
  }
  for (const tag of shown) {
    tag.remove();
    added.delete(tag);
  }
}

/** After client navigation, removes the added tags that the new page does not have. */
export function dropAddedTags(wanted: readonly Element[]): void {
  for (const tag of added) {
    if (wanted.some((other) => other.isEqualNode(tag))) continue;
    tag.remove();
    added.delete(tag);
  }
}

function take(tags: Element[], matches: (tag: Element) => boolean): Element | undefined {
  const index = tags.findIndex(matches);
  return index < 0 ? undefined : tags.splice(index, 1)[0];
}

function copyInto(target: Element, tag: Element): void {
  for (const name of target.getAttributeNames()) if (!tag.hasAttribute(name)) target.removeAttribute(name);
  for (const { name, value } of tag.attributes) target.setAttribute(name, value);
  target.replaceChildren(...tag.childNodes);
}
