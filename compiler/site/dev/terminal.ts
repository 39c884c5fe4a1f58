import { paint, printable, wantsColor } from "../../diagnostics/paint.ts";
import { plural, renderDiagnostics, shownPath } from "../../diagnostics/render.ts";
import type { WatchEvent } from "./server.ts";

const MOST_NAMED = 3;

/** Tells the terminal what the development server does. */
export function printWatchEvent(event: WatchEvent): void {
  const { dim, green, red } = paint(wantsColor(process.stdout));
  const say = (text: string): unknown =>
    process.stdout.write(`${dim(new Date().toTimeString().slice(0, 8))} ${text}\n`);
  switch (event.kind) {
    case "diagnostics":
      return void process.stderr.write(
        `${renderDiagnostics(event.diagnostics, { color: wantsColor(process.stderr) })}\n`,
      );
    case "changed": {
      const { paths } = event;
      const names =
        paths.length > MOST_NAMED ? `${paths.length} files` : paths.map((path) => shownPath(path)).join(", ");
      return void say(`Changed ${printable(names)}`);
    }
    case "recovered":
      return void say(green("No errors"));
    case "built":
      return void say(`${green("Built")} ${plural(event.pages, "page")}`);
    case "build-failed":
      return void say(`${red("Build failed")}; the output folder is as it was`);
    case "crashed":
      return console.error("This is a fault of moonc; please report it. The server goes on.\n", event.error);
  }
}
