// Shows errors over the page. It lives in a shadow root, out of reach of the page's styles.
import type { Problem } from "./protocol.ts";

const STYLES = `
  :host { all: initial; }
  details {
    position: fixed; inset: auto 1rem 1rem; box-sizing: border-box; width: min(60rem, 100% - 2rem); max-height: 45vh;
    margin: 0 auto; padding: 0; overflow: auto; border: 1px solid #3a3558; border-radius: 12px;
    background: #17152a; color: #ecebf7; font: 14px/1.5 system-ui, sans-serif; box-shadow: 0 12px 40px #0006;
  }
  details.blocking[open] { inset: 8vh 1rem auto; max-height: 84vh; box-shadow: 0 0 0 100vmax #0b0a16b3; }
  details:not([open]) { width: auto; left: auto; }
  summary { position: sticky; top: 0; padding: 10px 20px; background: #221f3b; color: #ff9aa8; font-weight: 600; cursor: pointer; }
  summary span { margin-left: 12px; color: #aaa6c8; font-weight: 400; }
  details:not([open]) summary span { display: none; }
  .problem { padding: 16px 20px; border-top: 1px solid #3a3558; overflow-wrap: anywhere; }
  .place, .excerpt, .note { font: 13px/1.6 ui-monospace, monospace; }
  .place { color: #b9adff; }
  .code { margin-left: 12px; color: #aaa6c8; }
  .message { margin-top: 4px; font-size: 16px; font-weight: 600; white-space: pre-wrap; }
  .excerpt { margin: 12px 0; padding: 10px 4px; border-radius: 8px; background: #0e0d1b; white-space: pre; overflow-x: auto; }
  .marker { color: #ff9aa8; }
  .note { color: #aaa6c8; white-space: pre-wrap; }
  .hint { margin-top: 8px; color: #9fe0d0; }
`;

let host: HTMLElement | undefined;
let shownJson = "[]";

export function showProblems(problems: readonly Problem[], blocking: boolean): void {
  const json = JSON.stringify(problems);
  if (json === shownJson) return;
  shownJson = json;
  // What the author has folded away stays so, unless the page itself is now stuck.
  const open = blocking || (host?.shadowRoot!.querySelector("details")!.open ?? true);
  host?.remove();
  host = undefined;
  removeEventListener("keydown", foldOnEscape);
  if (problems.length === 0) return;

  const count = `${problems.length} ${problems.length === 1 ? "error" : "errors"}`;
  const title = element("summary", "", count, element("span", "", "Save a fix and this goes away. Esc folds it."));
  const panel = element("details", blocking ? "blocking" : "", title, ...problems.map(describe));
  Object.assign(panel, { open, popover: "manual", ariaLive: "polite" });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLES);
  host = document.createElement("moonc-overlay");
  const root = host.attachShadow({ mode: "open" });
  root.adoptedStyleSheets = [sheet];
  root.append(panel);
  document.documentElement.append(host);
  // The top layer is above any z-index.
  panel.showPopover?.();
  addEventListener("keydown", foldOnEscape);
}

function foldOnEscape({ key }: KeyboardEvent): void {
  if (key === "Escape") host!.shadowRoot!.querySelector("details")!.open = false;
}

function describe({ place, code, message, excerpt, notes, hint }: Problem): HTMLElement {
  const lines = excerpt.map((line) => element("div", /^ *\| *\^+$/.test(line) ? "marker" : "", line));
  return element(
    "div",
    "problem",
    element("div", "place", place, element("span", "code", ` ${code}`)),
    element("div", "message", message),
    lines.length > 0 ? element("div", "excerpt", ...lines) : "",
    ...notes.map((note) => element("div", "note", note)),
    element("div", "hint", hint),
  );
}

function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}
