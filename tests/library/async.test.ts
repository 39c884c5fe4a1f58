import { once } from "node:events";
import { createServer } from "node:http";
import { describe, expect, onTestFinished, test } from "vitest";
import { WebSocketServer } from "ws";
import { labSite } from "./lab.ts";

const site = labSite();
const run = async (script, argument) => (await site.open()).evaluate(script, argument);

describe("task", () => {
  test("a second run aborts the first, whose late answer is dropped", async () => {
    const seen = await run(async () => {
      await mount(({ task }) =>
        task(
          async (signal, name, ms) => {
            signal.onabort = () => seen.push(`abort ${name}`);
            await sleep(ms);
            return name;
          },
          { onStart: () => seen.push("start"), onFinish: (name) => seen.push(`finish ${name}`) },
        ),
      );
      const runs = [it.run("slow", 40), it.run("quick", 0)];
      seen.push(it.pending);
      const results = await Promise.all(runs);
      return [...seen, results, it.pending, it.value];
    });
    expect(seen).toEqual(["start", "abort slow", "start", true, "finish quick", [undefined, "quick"], false, "quick"]);
  });

  test("an error is kept until the next run; cancelling and unmounting abort", async () => {
    const seen = await run(async () => {
      await mount(({ task }) =>
        task(
          (signal, fails) =>
            fails
              ? Promise.reject("no")
              : new Promise((_, reject) => (signal.onabort = () => reject(seen.push("abort")))),
          { onError: (error) => seen.push(`error ${error.message}`) },
        ),
      );
      await it.run(true);
      seen.push(it.error.cause);
      void it.run();
      seen.push(it.error);
      it.cancel();
      seen.push(it.pending);
      void it.run();
      await unmount();
      await it.run(true);
      return seen;
    });
    expect(seen).toEqual(["error no", "no", undefined, "abort", false, "abort"]);
  });
});

describe("resource", () => {
  async function startApi() {
    const api = { held: [], aborted: 0, served: 0, origin: "" };
    const server = createServer((request, response) => {
      response.setHeader("access-control-allow-origin", "*");
      response.on("close", () => response.writableEnded || api.aborted++);
      if (request.url === "/held") return void api.held.push(response);
      if (request.url === "/text") return void response.end("plain");
      response.writeHead(request.url === "/missing" ? 404 : 200, { "content-type": "application/json" });
      response.end(JSON.stringify({ served: ++api.served }));
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => server.close().closeAllConnections());
    return Object.assign(api, { origin: `http://127.0.0.1:${server.address().port}` });
  }

  test("follows its URL over real HTTP, and aborts what is no longer wanted", async () => {
    const api = await startApi();
    const page = await site.open();
    await page.evaluate((origin) => {
      window.path = lspa.signal("/held");
      return mount(({ resource }) => resource(() => path.value && origin + path.value));
    }, api.origin);
    const state = () => page.evaluate(() => [it.value, it.pending, it.error?.cause.status]);
    const visit = (next) => page.evaluate((value) => (path.value = value), next);
    await expect.poll(() => api.held).toHaveLength(1);
    expect(await state()).toEqual([undefined, true, undefined]);
    await visit("/json");
    await expect.poll(state).toEqual([{ served: 1 }, false, undefined]);
    await page.evaluate(() => it.reload());
    await expect.poll(state).toEqual([{ served: 2 }, false, undefined]);
    await visit("/missing");
    await expect.poll(state).toEqual([{ served: 2 }, false, 404]);
    await visit("/text");
    await expect.poll(state).toEqual(["plain", false, undefined]);
    await visit(null);
    await expect.poll(state).toEqual([undefined, false, undefined]);
    await visit("/held");
    await expect.poll(() => api.held).toHaveLength(2);
    await page.evaluate(() => unmount());
    await expect.poll(() => api.aborted).toBe(2);
  });

  test("a late answer never overwrites a newer one, even if it ignores the signal", async () => {
    const value = await run(async () => {
      const id = lspa.signal(0);
      const answers = [];
      await mount(({ resource }) => resource(() => new Promise((resolve) => (answers[id.value] = resolve))));
      await sleep(void (id.value = 1));
      await sleep(answers[1]("new"));
      await sleep(answers[0]("old"));
      return it.value;
    });
    expect(value).toBe("new");
  });
});

test("debounce waits, and is flushed, cancelled and ended", async () => {
  const seen = await run(async () => {
    await mount(({ debounce }) => [
      debounce((word) => seen.push(word), 20),
      debounce((word) => seen.push(word), 60_000, { atUnmount: "flush" }),
    ]);
    const [say, save] = it;
    say("first");
    say("last");
    await sleep(40);
    say("flushed");
    say.flush();
    say.flush();
    say("cancelled");
    say.cancel();
    await sleep(40);
    say("unmounted");
    save("saved");
    await unmount();
    say("too late");
    await sleep(40);
    return seen;
  });
  expect(seen).toEqual(["last", "flushed", "saved"]);
});

describe("socket", () => {
  async function startEcho() {
    const echo = { accepts: true, attempts: 0 };
    const verifyClient = () => (echo.attempts++, echo.accepts);
    const server = new WebSocketServer({ host: "127.0.0.1", port: 0, verifyClient });
    server.on("connection", (client, { url }) =>
      client.on("message", (data) => client.send(`["${url}",${(data as Buffer).toString()}]`)),
    );
    await once(server, "listening");
    const drop = () => server.clients.forEach((client) => client.terminate());
    onTestFinished(() => (drop(), server.close()));
    return Object.assign(echo, { server, drop, origin: `http://127.0.0.1:${server.address().port}` });
  }

  test("sends what waited, reconnects with a growing wait, and closes at unmount", async () => {
    const echo = await startEcho();
    const page = await site.open();
    await page.evaluate((origin) => {
      window.room = lspa.signal("/a");
      window.waits = [];
      const { setTimeout } = window;
      window.setTimeout = (work, ms) => (ms && waits.push(ms), setTimeout(work, ms));
      return mount(({ socket }) => {
        const options = { parse: JSON.parse, keep: 2, reconnect: { delay: 10, maxDelay: 40 } };
        const chat = socket(() => origin + room.value, options);
        chat.send({ early: true });
        return chat;
      });
    }, echo.origin);
    const state = () => page.evaluate(() => [it.status, ...it.messages]);
    await expect.poll(state).toEqual(["open", ["/a", { early: true }]]);

    echo.accepts = false;
    echo.drop();
    await expect.poll(() => echo.attempts).toBeGreaterThan(4);
    expect(await page.evaluate(() => (it.send("1"), it.status))).toBe("reconnecting");
    const waits = await page.evaluate(() => waits.slice(0, 4));
    [10, 20, 40, 40].forEach((most, index) => expect(waits[index] / most).toBeCloseTo(0.875, 0.6));
    echo.accepts = true;
    await expect.poll(state).toEqual(["open", ["/a", { early: true }], ["/a", 1]]);

    await page.evaluate(() => sleep(void (room.value = "/b")).then(() => it.send("2")));
    await expect.poll(state).toEqual(["open", ["/a", 1], ["/b", 2]]);
    expect(await page.evaluate(() => (it.close(), it.status))).toBe("closed");
    await expect.poll(() => echo.server.clients.size).toBe(0);
    await page.evaluate(() => it.open());
    await expect.poll(() => echo.server.clients.size).toBe(1);
    await page.evaluate(() => unmount());
    await expect.poll(() => echo.server.clients.size).toBe(0);
  });

  test("stays closed with reconnect: false", async () => {
    const echo = await startEcho();
    const page = await site.open();
    await page.evaluate((origin) => mount(({ socket }) => socket(origin, { reconnect: false })), echo.origin);
    await expect.poll(() => page.evaluate(() => it.status)).toBe("open");
    echo.drop();
    await expect.poll(() => page.evaluate(() => it.status)).toBe("closed");
  });
});

test("form checks its rules, submits once, and resets", async () => {
  const seen = await run(async () => {
    await mount(({ form }) =>
      form(
        { name: "", again: "", tags: [] },
        {
          name: [(name) => (!name && "Required") || undefined, (name) => name.length > 2 || "Too short"],
          again: (again, { name }) => again === name,
        },
      ),
    );
    const note = () =>
      seen.push([{ ...it.errors }, Object.keys(it.touched).filter((key) => it.touched[key]), it.dirty]);
    note();
    await sleep(void (it.values.name = "Al"));
    note();
    seen.push(await it.submit(() => seen.push("sent while invalid")));
    note();
    Object.assign(it.values, { name: "Ada", again: "Ada" }).tags.push("x");
    const sending = it.submit((values) => sleep(seen.push(structuredClone(values))));
    seen.push(it.submitting, await it.submit(() => seen.push("sent twice")), await sending);
    seen.push(await it.submit(() => Promise.reject(Error("taken"))), it.error.message);
    await sleep(it.reset({ name: "Eve" }));
    note();
    return [...seen, it.values, it.error];
  });
  const wrong = { name: "Too short", again: "This value is not valid." };
  expect(seen).toEqual([
    [{ name: "Required" }, [], false],
    [wrong, ["name"], true],
    false,
    [wrong, ["name", "again", "tags"], true],
    { name: "Ada", again: "Ada", tags: ["x"] },
    true,
    false,
    true,
    false,
    "taken",
    [{ again: wrong.again }, [], false],
    { name: "Eve", again: "", tags: [] },
    undefined,
  ]);
});
