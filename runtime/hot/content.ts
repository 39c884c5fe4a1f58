// Turns what a route rendered into another rendering of it. Static nodes and unchanged islands stay as they are.
import { type Component, type Frame } from "../browser/frame.ts";
import { register } from "../browser/islands.ts";
import { type Owner, owner } from "../reactive/owner.ts";
import { commentsOf, type Owned, runOwned } from "../router/levels.ts";
import { patch } from "../router/patch.ts";
import { type Part, snapshot } from "../router/snapshot.ts";
import { ISLAND_START } from "../shared/markers.ts";
import { forgetSaved, replaceInstances } from "./instances.ts";
import { CONTENT_END, CONTENT_START } from "./protocol.ts";

interface IslandOwner extends Owner {
  /** The comment that opens the nearest island around. */
  island_?: Owned;
}

/** Ends a part's key, for the time of one patch. */
const SEPARATOR = "\0";

const registered = new Map<string, Component>();
/** The keys of the islands whose code has changed since the page was last patched. */
const outdated = new Set<string>();
let shown: Part | undefined;

/** Call it before any island starts. */
export function readContent(): Part {
  return (shown ??= contentOf(document));
}

export function canUpdateTo(page: Document): boolean {
  // If the page's script did not run, new code would find markup that was made for the old.
  const hasFailedToStart = registered.size === 0 && islandsIn(readContent()).length > 0;
  return !hasFailedToStart && endsOf(document) !== undefined && endsOf(page) !== undefined;
}

/** Each island gets an owner, so that it can end alone. */
export function registerIslands(table: Record<string, Component>): void {
  for (const [key, component] of Object.entries(table)) {
    if (registered.has(key) && registered.get(key) !== component) outdated.add(key);
    registered.set(key, component);
    register({ [key]: (frame, ...rest) => startIsland(frame, () => component(frame, ...rest)) });
  }
}

function startIsland(frame: Frame, start: () => unknown): void {
  // The patch restarts an island under the owner of the one around it, which must then hold what that one provides.
  const { island_: around, context_, catch_ } = (owner ?? {}) as Partial<IslandOwner>;
  if (around?.owner_) around.owner_ = { ...around.owner_, context_, catch_ };
  runOwned(frame, () => {
    (owner as IslandOwner).island_ = frame.first_;
    start();
  });
}

/** Patches the content to that of `page` after an edit, keeping the state of components. */
export function updateContent(page: Document): void {
  const next = contentOf(page);
  const starts: (() => void)[] = [];
  for (const island of [...islandsIn(readContent()), ...islandsIn(next)]) island.key_ += SEPARATOR + boundParts(island);
  replaceInstances(() => patchTo(next, starts));
  for (const start of starts) start();
}

/**
 * Shows another page for the router. Layouts keep their state even if their code has changed; the page starts afresh.
 */
export function navigateContent(page: Document, beforeStart: () => void): void {
  // The router answers any failure with a full load.
  if (!endsOf(document) || !endsOf(page)) throw new Error("The page's markup is not balanced.");
  const starts = [beforeStart];
  const end = (): void => patchTo(contentOf(page), starts);
  forgetSaved();
  if (outdated.size > 0) replaceInstances(end, commentsOf(document, ISLAND_START).pop());
  else end();
  for (const start of starts) start();
}

function patchTo(next: Part, starts: (() => void)[]): void {
  const current = readContent();
  for (const island of islandsIn(current)) {
    // Its payload may hold islands too, as the HTML of a slot.
    const keys = [...openerOf(island).matchAll(/@\[\*([\w$]+)/g)].map(([, key]) => key!);
    if (keys.some((key) => outdated.has(key))) island.key_ += `${SEPARATOR}outdated`;
  }
  outdated.clear();
  patch(current, next, starts);
  for (const island of islandsIn(current)) island.key_ = island.key_.split(SEPARATOR)[0]!;
}

/** The comments around the content; `undefined` if an unclosed tag in raw HTML has moved or swallowed the last. */
function endsOf(page: Document): Pick<Part, "first_" | "last_"> | undefined {
  const first_ = commentsOf(page, CONTENT_START)[0];
  const last_ = commentsOf(page, CONTENT_END).pop();
  return first_ && last_?.parentNode === first_.parentNode ? { first_, last_ } : undefined;
}

function contentOf(page: Document): Part {
  const ends = endsOf(page);
  const children_: Part[] = [];
  for (let node = ends?.first_.nextSibling; node && node !== ends!.last_; node = children_.at(-1)!.last_.nextSibling) {
    children_.push(snapshot(node));
  }
  return { first_: new Comment(), last_: new Comment(), ...ends, key_: "", marks_: "", attributes_: {}, children_ };
}

/** The text of the comment that a part starts with, if it does. */
function openerOf({ first_ }: Part): string {
  return first_ instanceof Comment ? first_.data : "";
}

/** The components' islands in a part. The router's own islands have no name, and are left out. */
function islandsIn({ children_ }: Part): Part[] {
  return children_.flatMap((part) =>
    isComponentIsland(openerOf(part)) ? [part, ...islandsIn(part)] : islandsIn(part),
  );
}

/** Where the nodes stand that an island's code holds. If an edit moves one, the island has to start again. */
function boundParts({ children_ }: Part): string {
  const describe = (part: Part): string =>
    openerOf(part).startsWith(ISLAND_START) ? openerOf(part) : `${part.key_}(${boundParts(part)})`;
  return children_
    .filter(({ marks_ }) => marks_)
    .map(describe)
    .join();
}

/** The levels of a route are islands too, but have no key. */
function isComponentIsland(marker: string): boolean {
  return marker.startsWith(ISLAND_START) && /[\w$]/.test(marker.charAt(ISLAND_START.length));
}
