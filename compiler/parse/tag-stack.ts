// The stack of open tags: what each start tag and end tag closes, as in a browser.
import type { Span } from "../diagnostics/source.ts";
import { nearestName } from "../diagnostics/suggest.ts";
import type { Directives } from "./attributes.ts";
import { blockTags, isVoid, lowerCase, tableParts } from "./elements.ts";
import { contentOf, htmlTagOf, mayOmitEndTag, slotNameOf, type ChildContainer, type OpenTag } from "./open-tag.ts";
import { misplacement, type Misplacement, type PlacedElement, type Surroundings } from "./placement.ts";
import type { EndTag } from "./scanner.ts";
import { Siblings } from "./siblings.ts";
import type { ParseSource } from "./snippet.ts";
import type { StartTag } from "./start-tag.ts";
import { addImpliedElements, impliedBetween } from "./tables.ts";
import { words } from "./words.ts";

/** Beside blocks and table parts, the end tags that also end an open `<p>` or `<li>`. */
const otherClosers = words("applet button marquee object select template");
/** These are ended by the end tag of any parent. */
const endedByAnyParent = words("option optgroup rb rp rt rtc");

export class TagStack {
  readonly stack: OpenTag[] = [];
  readonly #source: ParseSource;
  readonly #root: ChildContainer;
  /** Tags reported as unclosed, or as wrongly self-closed; a late end tag of theirs is the same problem. */
  readonly #reported: string[] = [];

  constructor(source: ParseSource, root: ChildContainer) {
    this.#source = source;
    this.#root = root;
  }

  get current(): ChildContainer {
    return this.stack.at(-1) ?? this.#root;
  }

  /** Closes the elements whose end tag `element` stands in for. Gives the problem if it still has no place. */
  makeRoomFor(element: PlacedElement, start: StartTag, directives: Directives): Misplacement | undefined {
    const first = problemIn(this.current.surroundings, element);
    let kept = this.stack.length;
    for (let problem = first; problem;) {
      const open = this.stack[--kept];
      if (!mayOmitEndTag(open) || (problem.kind !== "ends" && !tableParts.has(element.tag))) return first;
      // Beside a directive, it is unclear whether the block was meant to be inside the paragraph.
      const isUnclear = open.owner.tag === "p" && problem.ancestor === "p" && !mayFollowParagraph.has(element.tag);
      if (isUnclear && [open.directives, directives].some(({ branch, loop }) => branch ?? loop)) return first;
      problem = problemIn((this.stack[kept - 1] ?? this.#root).surroundings, element);
    }
    while (this.stack.length > kept) {
      const { tag } = this.close(start.span.start).owner;
      (this.current.endedEarly ??= new Map()).set(tag, start);
    }
    return undefined;
  }

  /** Returns false if nothing of that name is open. */
  closeNamed({ name, span }: EndTag, isComponent: boolean): boolean {
    const tag = lowerCase(name);
    const isElement = ({ owner, start }: OpenTag): boolean =>
      owner.kind !== "component" && lowerCase(start.name) === tag;
    let index = isComponent ? this.stack.findLastIndex(({ start }) => start.name === name) : -1;
    if (index < 0) index = this.stack.findLastIndex(isElement);
    if (tag === "tbody" || tag === "colgroup") {
      const table = this.stack.findLastIndex((open) => !mayOmitEndTag(open));
      if (table > index && htmlTagOf(this.stack[table]) === "table") return this.#closeImplied(table, tag, span);
    }
    if (index < 0) return false;
    const target = this.stack[index]!;
    const closer = htmlTagOf(target) ?? "";
    const endsBlocks =
      target.owner.kind !== "element" || blockTags.has(closer) || tableParts.has(closer) || otherClosers.has(closer);
    this.closeAbove(index + 1, span.start, endsBlocks);
    this.close(span.end);
    return true;
  }

  /** Closes all but the outermost `kept` tags, and reports those that need an end tag. */
  closeAbove(kept: number, end: number, endsBlocks = true): void {
    while (this.stack.length > kept) {
      const open = this.stack.at(-1)!;
      const { name, nameSpan } = open.start;
      if (!mayOmitEndTag(open) || !(endsBlocks || endedByAnyParent.has(open.owner.tag))) {
        this.#source.report(nameSpan, "element_unclosed", name, open.owner.kind === "component");
        this.markReported(name);
      }
      this.close(end);
    }
  }

  close(end: number): OpenTag {
    const open = this.stack.pop()!;
    const { report } = this.#source;
    const span = { start: open.start.span.start, end };
    const content = contentOf(this.#source, open, span);
    const name = slotNameOf(open);
    const parent = this.stack.at(-1);
    if (name === undefined || parent?.owner.kind !== "component") {
      this.current.children.addDirected(content, span, open.directives, report);
    } else if (parent.slots.has(name)) report(open.start.span, "slot_duplicate", name);
    else {
      const children = new Siblings();
      children.addDirected(content, span, open.directives, report);
      const { pattern, branch, loop } = open.directives;
      const hasCondition = branch?.kind === "l-if" && !loop;
      parent.slots.set(name, {
        name,
        span,
        pattern,
        ...(hasCondition && { hasCondition }),
        children: children.finish(),
      });
    }
    return open;
  }

  /** Notes that a tag's problem is known, so that its end tag is not reported as well. */
  markReported(name: string): void {
    this.#reported.push(lowerCase(name));
  }

  reportStray({ name, span }: EndTag): void {
    const { report } = this.#source;
    const tag = lowerCase(name);
    if (this.#reported.includes(tag)) return void this.#reported.splice(this.#reported.indexOf(tag), 1);
    const container = [this.#root, ...this.stack].findLast(({ endedEarly }) => endedEarly?.has(tag));
    // The author meant the element to go on, so the fault is with the start tag that ended it.
    const endedBy = container?.endedEarly?.get(tag);
    if (endedBy)
      return report(endedBy.nameSpan, "element_misplaced", lowerCase(endedBy.name), { kind: "ends", ancestor: tag });
    if (isVoid(tag)) return report(span, "end_tag_void", tag);
    const innermost = this.stack.at(-1)?.start.name;
    report(span, "end_tag_stray", name, innermost);
    // It may be that element's end tag, misspelt.
    if (innermost !== undefined && nearestName(name, [innermost])) this.close(span.end);
  }

  /** HTML lets `<tbody>` and `<colgroup>` have an end tag without a start tag. */
  #closeImplied(index: number, tag: string, span: Span): boolean {
    const table = this.stack[index]!;
    this.closeAbove(index + 1, span.start);
    const { nodes } = table.children;
    const last = nodes.at(-1);
    table.children.rewrite(table.completedChildren ?? 0, (rest) => addImpliedElements("table", rest));
    table.completedChildren = nodes.length;
    const added = nodes.at(-1);
    return added !== last && added?.kind === "element" && added.tag === tag;
  }
}

const mayFollowParagraph = words("p li dd dt");

/** A missing `<tbody>` or `<tr>` is no problem: it is added when the table is closed. */
function problemIn(surroundings: Surroundings, element: PlacedElement): Misplacement | undefined {
  const problem = misplacement(surroundings, element);
  const isImplied = problem?.kind === "part" && impliedBetween(problem.ancestor, element.tag);
  return isImplied ? undefined : problem;
}
