// npm run bench:actions -- [--calls 100000] [--rounds 3] [--uploads 1000]
// A trivial server function against a bare node:http JSON echo, on loopback. docs/performance.md has the method.
import { execFileSync, fork } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { root } from "../scripts/root.mjs";
import { median } from "./lib/statistics.mjs";

const CONNECTIONS = 32;
const WARM_UP = 10_000;
/** The servers take turns after this many calls, so that noise falls on both alike. */
const TURN = 5000;
const UPLOAD = new File([new Uint8Array(2 ** 21).fill(7)], "upload.bin");
const UPLOADERS = 4;
const WARM_UP_UPLOADS = 200;

const COMPONENT = `<script lang="ts">
import { bodyLimit } from "lspa/server";
class App extends Component {
  setup() {
    const state = { n: 0 };
    const increment = server(() => void state.n++);
    const measure = server(async (form: { file: File }) => (await form.file.arrayBuffer()).byteLength, bodyLimit("3mb"));
  }
}
</script>
<template><button @click="increment">{{ state.n }}</button></template>`;

/** Each starts a server, and tells from an answer whether it belongs to the call with this number. */
const SERVERS = {
  echo: {
    start: `import { createServer } from "node:http";
      const server = createServer((request, response) => {
        const chunks = [];
        request.on("data", (chunk) => chunks.push(chunk)).on("end", () => {
          response.setHeader("content-type", "application/json");
          response.end(JSON.stringify(JSON.parse(Buffer.concat(chunks))));
        });
      });
      server.keepAliveTimeout = 65_000;
      await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
      const { port } = server.address();`,
    isRight: (answer, n) => answer.state.n === n,
  },
  moonc: {
    start: `import { listen } from "./dist-server/index.mjs";
      const { port } = await listen({ host: "127.0.0.1", port: 0 });`,
    isRight: (answer, n) => answer.result?.state.n === n + 1,
  },
};

const REPORTER = `process.on("disconnect", () => process.exit());
  process.on("message", async (collect) => {
    // Buffers are freed a little after the collection that finds them.
    for (let turn = 0; collect && turn < 3; turn++) await new Promise((done) => (gc(), setTimeout(done, 50)));
    const { user, system } = process.cpuUsage();
    process.send({ ...process.memoryUsage(), cpu: user + system });
  });
  process.send(port);`;

async function startServer(folder, name) {
  writeFileSync(join(folder, `${name}.mjs`), `${SERVERS[name].start}\n${REPORTER}`);
  const child = fork(pathToFileURL(join(folder, `${name}.mjs`)), { execArgv: ["--expose-gc"] });
  const [port] = await once(child, "message");
  const sockets = Array.from({ length: CONNECTIONS }, () => connect({ host: "127.0.0.1", port, noDelay: true }));
  const usage = async (collect = false) => (child.send(collect), (await once(child, "message"))[0]);
  const stop = () => (sockets.forEach((socket) => socket.destroy()), child.disconnect());
  return { ...SERVERS[name], port, sockets, usage, stop, sent: 0, wrong: 0, seconds: 0, cpu: 0 };
}

/** On bare sockets: an HTTP client would cost more than either server, and hide the difference. */
function load(server, calls) {
  const last = server.sent + calls;
  const drive = (socket) =>
    new Promise((done, fail) => {
      let n, received;
      const send = () => {
        if (server.sent === last) return done(socket.off("data", receive).off("error", fail));
        [n, received] = [server.sent++, ""];
        const body = `{"component":"App","kind":"action","name":"increment","props":{},"state":{"n":${n}},"args":[]}`;
        const headers = `host: localhost\r\ncontent-type: application/json\r\ncontent-length: ${body.length}`;
        socket.write(`POST /__moon_spa_action HTTP/1.1\r\n${headers}\r\n\r\n${body}`);
      };
      const receive = (chunk) => {
        received += chunk.latin1Slice();
        const start = received.indexOf("\r\n\r\n") + 4;
        if (start < 4 || received.length - start < Number(/content-length: (\d+)/i.exec(received)[1])) return;
        if (!received.startsWith("HTTP/1.1 200") || !server.isRight(JSON.parse(received.slice(start)), n))
          server.wrong++;
        send();
      };
      socket.on("data", receive).on("error", fail);
      send();
    });
  return Promise.all(server.sockets.map(drive));
}

async function upload(server, count) {
  const body = new FormData();
  body.append("__call", `{"component":"App","name":"measure"}`);
  body.append("file", UPLOAD);
  let left = count;
  const drive = async () => {
    while (left-- > 0) {
      const response = await fetch(`http://127.0.0.1:${server.port}/__moon_spa_action`, { method: "POST", body });
      if ((await response.json()).result?.value !== UPLOAD.size) server.wrong++;
    }
  };
  await Promise.all(Array.from({ length: UPLOADERS }, drive));
}

async function uploadFigures(server, count) {
  await upload(server, WARM_UP_UPLOADS);
  const before = await server.usage(true);
  await upload(server, count);
  const after = await server.usage(true);
  return {
    "heap and buffers before the uploads, MB": (before.heapUsed + before.external) / 1e6,
    "heap and buffers after the uploads, MB": (after.heapUsed + after.external) / 1e6,
    "resident before the uploads, MB": before.rss / 1e6,
    "resident after the uploads, MB": after.rss / 1e6,
  };
}

async function round(folder, calls, uploads) {
  const [echo, moonc] = [await startServer(folder, "echo"), await startServer(folder, "moonc")];
  try {
    for (const server of [echo, moonc]) await load(server, WARM_UP);
    const before = await moonc.usage(true);
    for (let made = 0; made < calls; made += TURN) {
      for (const server of [echo, moonc]) {
        const [{ cpu }, start] = [await server.usage(), performance.now()];
        await load(server, Math.min(TURN, calls - made));
        server.seconds += (performance.now() - start) / 1000;
        server.cpu += (await server.usage()).cpu - cpu;
      }
    }
    const after = await moonc.usage(true);
    return {
      "echo, requests/s": calls / echo.seconds,
      "moonc, requests/s": calls / moonc.seconds,
      "ratio of requests/s": echo.seconds / moonc.seconds,
      "ratio of requests per CPU second": echo.cpu / moonc.cpu,
      "live heap before, MB": before.heapUsed / 1e6,
      "live heap after, MB": after.heapUsed / 1e6,
      "resident before, MB": before.rss / 1e6,
      "resident after, MB": after.rss / 1e6,
      ...(await uploadFigures(moonc, uploads)),
      wrong: echo.wrong + moonc.wrong,
    };
  } finally {
    for (const server of [echo, moonc]) server.stop();
  }
}

const options = {
  calls: { type: "string", default: "100000" },
  rounds: { type: "string", default: "3" },
  uploads: { type: "string", default: "1000" },
};
const { values } = parseArgs({ options });
const [calls, rounds, uploads] = [values.calls, values.rounds, values.uploads].map(Number);
if (![calls, rounds, uploads].every((count) => Number.isInteger(count) && count > 0)) {
  console.error("--calls, --rounds and --uploads take a whole number from 1.");
  process.exit(2);
}

const folder = mkdtempSync(join(tmpdir(), "bench-actions-"));
try {
  mkdirSync(join(folder, "src", "components"), { recursive: true });
  writeFileSync(join(folder, "src", "components", "App.lspa"), COMPONENT);
  execFileSync(process.execPath, [join(root, "lib", "cli", "main.js"), "build"], { cwd: folder });
  const results = [];
  while (results.length < rounds) results.push(await round(folder, calls, uploads));

  const wrong = results.reduce((sum, result) => sum + result.wrong, 0);
  console.log(`| ${calls} calls, ${CONNECTIONS} connections | Median of ${rounds} |\n| --- | ---: |`);
  for (const figure of Object.keys(results[0]).filter((key) => key !== "wrong")) {
    const value = median(results.map((result) => result[figure]));
    console.log(`| ${figure} | ${value.toFixed(value > 1000 ? 0 : 2)} |`);
  }
  console.log(`| wrong answers, in all rounds | ${wrong} |`);
  if (wrong > 0) process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
