// How `moonc watch` scales: with the number of pages, and over many edits. Run it after `npm run build`.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import WebSocket from "ws";
import { root } from "../scripts/root.mjs";
import { times } from "./lib/posts.mjs";
import { median } from "./lib/statistics.mjs";

const counter = (label, top = "", rest = "") => `<script lang="ts">${top}
class Page extends Component { setup() { const state = { count: 0 }; } }
</script>
<template><button @click="state.count++">${label} {{ state.count }}</button>${rest}</template>`;

/** Each gives the files, the page to open, and an edit that changes that page. */
const shapes = {
  "Markdown pages": (size) => ({
    files: {
      "pages/_layout.lspa": counter("Layout", "", "{{ children }}"),
      ...Object.fromEntries(times(size, (i) => [`pages/posts/p${i}.md`, `---\ntitle: Post ${i}\n---\nText`])),
    },
    path: "/posts/p5",
    edit: (label) => ["pages/posts/p5.md", `---\ntitle: Post 5\n---\n${label}`],
  }),
  "pages from paths()": (size) => {
    const top = `export const paths = () => Array.from({ length: ${size} }, (_, id) => ({ params: { id } }));`;
    return { files: {}, path: "/5", edit: (label) => ["pages/[id].lspa", counter(label, top)] };
  },
  ".lspa pages": (size) => ({
    files: Object.fromEntries(times(size, (i) => [`pages/p${i}.lspa`, counter(`Page ${i}`)])),
    path: "/p5",
    edit: (label) => ["pages/p5.lspa", counter(label)],
  }),
  "components on the page": (size) => ({
    files: {
      ...Object.fromEntries(times(size, (i) => [`components/C${i}.lspa`, counter(`Part ${i}`)])),
      "pages/index.lspa": [
        ...times(size, (i) => `@import C${i} from "../components/C${i}.lspa"`),
        ...times(size, (i) => `<C${i} />`),
      ].join("\n"),
    },
    path: "/",
    edit: (label) => ["components/C5.lspa", counter(label)],
  }),
};

/** `work` gets a function that saves an edit and gives the milliseconds until its update has arrived. */
async function withServer({ files, path, edit }, work) {
  const source = mkdtempSync(join(tmpdir(), "watch-scale-"));
  const write = (name, text) => {
    mkdirSync(dirname(join(source, "src", name)), { recursive: true });
    writeFileSync(join(source, "src", name), text);
  };
  for (const [name, text] of [...Object.entries(files), edit("Start")]) write(name, text);
  const startedAt = performance.now();
  const command = [join(root, "lib", "cli", "main.js"), "watch", "src", "--port", "0"];
  const server = spawn(process.execPath, command, { cwd: source, stdio: ["ignore", "pipe", "inherit"] });
  try {
    const [origin] = /http:\/\/[\d.:]+/.exec((await once(server.stdout, "data"))[0]);
    server.stdout.resume();
    if (!(await (await fetch(origin + path)).text()).includes("Start")) throw new Error(`${path} was not served.`);
    const firstPage = performance.now() - startedAt;
    const socket = new WebSocket(`${origin.replace("http", "ws")}/@moonc/socket`);
    await once(socket, "open");
    const arrival = (label) =>
      new Promise((resolve) => {
        const listener = (data) => data.includes(label) && resolve(socket.off("message", listener));
        socket.on("message", listener);
      });
    socket.send(JSON.stringify({ kind: "showing", path, revision: "" }));
    await arrival("Start");
    const save = async (label) => {
      const savedAt = performance.now();
      write(...edit(label));
      await arrival(label);
      return performance.now() - savedAt;
    };
    const memory = () => Math.round(execFileSync("ps", ["-o", "rss=", "-p", String(server.pid)]) / 1024);
    await work({ firstPage, save, memory });
    socket.close();
  } finally {
    server.kill();
    await once(server, "exit");
    rmSync(source, { recursive: true });
  }
}

console.log("| Site | First page, ms | Save to update, ms |\n|---|---|---|");
for (const [name, shape] of Object.entries(shapes)) {
  for (const size of [10, name.startsWith("components") ? 100 : 10_000]) {
    await withServer(shape(size), async ({ firstPage, save }) => {
      const latencies = [];
      for (let index = 0; index < 15; index++) latencies.push(await sleep(50).then(() => save(`Edit ${index}.`)));
      console.log(`| ${size} ${name} | ${firstPage.toFixed(0)} | ${median(latencies).toFixed(1)} |`);
    });
  }
}

await withServer(shapes["components on the page"](10), async ({ save, memory }) => {
  const sizes = [];
  for (let index = 1; index <= 3000; index++) {
    await save(`Edit ${index}.`);
    if (index % 500 === 0) sizes.push(memory());
  }
  console.log(`\nResident MiB after each 500 edits: ${sizes.join(", ")}`);
});
