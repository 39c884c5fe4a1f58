// Windows' way of watching, against a stand-in for its `fs.watch`.
import { EventEmitter } from "node:events";
import { afterEach, expect, test, vi } from "vitest";
import { systemEvents } from "./folder-events.ts";

const open = vi.hoisted(() => new Map());
vi.mock("node:fs", async (original) => ({
  ...(await original()),
  watch(folder, { recursive }, listener) {
    open.set(folder, recursive && listener);
    return Object.assign(new EventEmitter(), { close: () => open.delete(folder) });
  },
}));
afterEach(() => vi.restoreAllMocks());

test("on Windows no folder inside a project is held open, and each still hears of its entries", () => {
  vi.spyOn(process, "platform", "get").mockReturnValue("win32");
  const follow = systemEvents();
  const heard = [];
  const folders = ["/site/src/pages", "/site", "/site/src", "/posts"];
  const stops = folders.map((folder) => follow(folder, (name) => heard.push(`${folder}: ${name}`)));
  expect([...open.keys()]).toEqual(["/site", "/posts"]);

  const emit = open.get("/site");
  emit("change", "src/pages/a.md");
  emit("change", "src/pages");
  emit("change", "node_modules/a/index.js");
  emit("rename", "src/pages");
  expect(heard.splice(0)).toEqual(["/site/src/pages: a.md", "/site/src: pages"]);
  emit("rename", null);
  expect(heard).toEqual(["/site/src/pages: null", "/site: null", "/site/src: null"]);

  for (const stop of stops) stop();
  expect(open.size).toBe(0);
});
