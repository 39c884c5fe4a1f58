import { bind } from "../reactive/effects.ts";
import { onDispose } from "../reactive/owner.ts";
import { navigated } from "../router/hooks.ts";
import type { Frame } from "./frame.ts";
import { parseMarkup } from "./template.ts";

type AddTag = (key: string | undefined, html: string) => void;

/** A component's tags that compete with others', by the selector of their kind. */
interface Claims {
  tags_: Map<string, Element[]>;
  /** The component was made in the browser, so it is deeper than whatever was prerendered. */
  created_: boolean;
}

/** Outer components come first. */
const claims = new Set<Claims>();
/** The static tags that a claim has displaced, to be put back, by page and selector. */
const displaced = new Map<string, Element[]>();

const CANONICAL = "link[rel=canonical]";

function selectorOf(tag: Element): string | undefined {
  if (tag.localName === "title") return "title";
  if (tag.matches(CANONICAL)) return CANONICAL;
  const name = ["name", "property", "http-equiv"].find((attribute) => tag.hasAttribute(attribute));
  return tag.localName === "meta" && name ? `meta[${name}="${CSS.escape(tag.getAttribute(name)!)}"]` : undefined;
}

/** Shows the tags of the claim that wins for one selector, or else the static ones. */
function settle(selector: string): void {
  const shown = [...document.head.querySelectorAll(selector)];
  // The renderer marks a tag that browser code keeps. An unmarked one won over those at build time, and still does.
  const key = location.pathname + " " + selector;
  const unmarked = shown.filter((tag) => !tag.hasAttribute("data-live"));
  if (unmarked[0]) displaced.set(key, unmarked);
  const fallback = displaced.get(key);
  const winner = [...claims].findLast(({ tags_, created_ }) => tags_.has(selector) && (created_ || !fallback));
  const next = winner?.tags_.get(selector) ?? fallback ?? [];
  for (const tag of shown) if (!next.includes(tag)) tag.remove();
  for (const tag of next) if (!shown.includes(tag)) document.head.append(tag);
}

/** A `<head>` block that can change, or whose component can come and go. */
export function head(frame: Frame, render: (add: AddTag) => void): void {
  const own: Claims = { tags_: new Map(), created_: !!frame.fresh_ };
  let others: Element[] = [];
  const show = (tags: Element[]): void => {
    const selectors = [...own.tags_.keys()];
    const present = own.created_ ? others : [...document.head.children];
    const before = others;
    own.tags_.clear();
    others = [];
    for (const tag of tags) {
      const selector = selectorOf(tag);
      // A page has one title and one canonical link.
      const repeated = (tag.localName === "meta" && own.tags_.get(selector!)) || [];
      if (selector) own.tags_.set(selector, [...repeated, tag]);
      else others.push(present.find((other) => other.isEqualNode(tag)) ?? document.head.appendChild(tag));
    }
    for (const tag of before) if (!others.includes(tag)) tag.remove();
    [...selectors, ...own.tags_.keys()].forEach(settle);
  };
  claims.add(own);
  // Client navigation brings the next page's own copy of these tags.
  const settleOwn = (): void => [...own.tags_.keys()].forEach(settle);
  addEventListener(navigated, settleOwn);
  onDispose(() => {
    show([]);
    claims.delete(own);
    removeEventListener(navigated, settleOwn);
  });
  bind(() => {
    let html = "";
    render((_, tag) => (html += tag));
    show([...parseMarkup(html).children]);
  });
}
