// The script that every page loads first in development. It is the one module of the runtime that acts when imported.
import { navigated } from "../router/hooks.ts";
import { connect, send } from "./connection.ts";
import { readContent } from "./content.ts";
import { refreshFiles } from "./files.ts";
import { restoreAfterReload } from "./instances.ts";
import { showProblems } from "./overlay.ts";
import { shownFacts, updatePage } from "./page.ts";
import type { ToPage } from "./protocol.ts";
import { followVisitor } from "../router/visitor.ts";

const currentPath = (): string => location.pathname + location.search;
/** The queue of updates. They run one at a time, and none starts before the page's own script has. */
let updates = new Promise<unknown>((ready) => addEventListener("DOMContentLoaded", ready));
let latest: ToPage | undefined;

function announce(): void {
  send({ kind: "showing", path: currentPath(), revision: shownFacts().revision });
}

function receive(message: ToPage): void {
  if (message.kind === "files") return refreshFiles(message.paths);
  if (message.kind === "problems") {
    const errors = message.problems.filter(({ severity }) => severity === "error");
    for (const { place, message: text } of message.problems.filter(({ severity }) => severity === "warning")) {
      warnOnce(`${place} ${text}`);
    }
    return showProblems(errors, message.blocking);
  }
  latest = message;
  const isThisPage = (): boolean => message.path.split("?")[0] === location.pathname;
  const update = async (): Promise<void> => {
    if (message !== latest) return;
    if (!isThisPage()) return announce();
    const html = message.html ?? (await fetchAgain());
    if (html !== undefined) await updatePage(html, isThisPage);
  };
  updates = updates.then(update).catch(reportError);
}

/** Gives nothing if the page cannot be made; the server then sends the reason. */
async function fetchAgain(): Promise<string | undefined> {
  const response = await fetch(currentPath(), { cache: "no-store" });
  return response.status >= 500 ? undefined : response.text();
}

const warned = new Set<string>();

function warnOnce(text: string): void {
  if (!warned.has(text)) console.warn("[moonc]", text);
  warned.add(text);
}

/** Sends an error to the server. `place` is where the browser says it happened, for errors without a useful stack. */
function reportThrown(thrown: unknown, place = ""): void {
  const isError = thrown instanceof Error;
  const summary = isError && thrown.name === "Error" ? thrown.message : String(thrown);
  send({ kind: "threw", summary, stack: `${isError ? thrown.stack : ""}\n${place}` });
}

readContent();
restoreAfterReload();
followVisitor();
// A page of many modules would otherwise fill the list from which `refreshFiles` learns what was loaded.
performance.setResourceTimingBufferSize(100_000);
addEventListener("error", (event) => {
  reportThrown(event.error ?? event.message, `${event.filename}:${event.lineno}:${event.colno}`);
});
addEventListener("unhandledrejection", ({ reason }) => reportThrown(reason));
addEventListener(navigated, announce);
connect(announce, receive);
