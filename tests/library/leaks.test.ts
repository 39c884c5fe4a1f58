import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { WebSocketServer } from "ws";
import { component, createSite } from "../support/index.ts";

const everything = component(
  `const token = { n: 0 };
  lab.tokens.push(new WeakRef(token));
  const touch = () => void (token.n += shared.n, lab.runs++);
  const box = ref();
  const doubled = derived(() => (touch(), shared.n * 2));
  const hovered = hover(box);
  effect(() => {
    touch();
    const timer = setInterval(touch, 60_000);
    return () => clearInterval(timer);
  });
  watch(() => shared.n, touch);
  onChange(shared, touch);
  onBeforeUpdate(touch);
  onMount(() => void animate(box.value!, { opacity: [0, 1] }, { iterations: Infinity }));
  store({ n: 0 }, { persist: "kept" });
  debounce(touch, 60_000)();
  const never = (signal: AbortSignal) => new Promise(() => (lab.calls++, (signal.onabort = () => lab.calls--)));
  void task(never).run();
  resource((signal) => (touch(), never(signal)));
  socket(lab.address, { onMessage: touch, reconnect: { delay: 60_000 } });
  void worker(() => import("../job.ts")).run();
  const details = form({ name: "" }, { name: () => (touch(), true) });
  const items = [{ label: "Item", onSelect: touch }];`,
  `<ErrorBoundary>
    <p l-ref="box" use:tooltip="'tip'" use:contextMenu="items" use:draggable="token" use:dropTarget="touch">
      {{ doubled.value }} {{ hovered.value }} {{ theme.scheme }} {{ route.path }} {{ details.valid }}
    </p>
    <MenuBar :menus="[{ label: 'Menu', items }]" />
    <ToolBar><Button @click="touch">Tool</Button></ToolBar>
    <Tabs :labels="['One']"><Field label="Name" i-model="details.values.name" /></Tabs>
    <Dialog title="Window" movable open @close="touch"><Link href="/">Home</Link></Dialog>
  </ErrorBoundary>`,
  {
    top: `import { animate, debounce, derived, effect, form, hover, onBeforeUpdate, onChange, onMount, ref, resource, route,
  socket, store, task, theme, watch, worker } from "lspa";
import { lab, shared } from "../lab.ts";`,
  },
);

/** Counts the timers, workers and sockets that are alive. They are the real ones. */
function countHandles() {
  const timers = new Set();
  for (const kind of ["Timeout", "Interval"]) {
    const [set, clear] = [window[`set${kind}`], window[`clear${kind}`]];
    window[`set${kind}`] = (work, ms) => {
      const id = set(() => (kind === "Timeout" && timers.delete(id), work()), ms);
      return (timers.add(id), id);
    };
    window[`clear${kind}`] = (id) => (timers.delete(id), clear(id));
  }
  const open = { Worker: new Set(), WebSocket: new Set() };
  for (const [name, end] of Object.entries({ Worker: "terminate", WebSocket: "close" })) {
    window[name] = class extends window[name] {
      constructor(...args) {
        super(...args);
        open[name].add(this);
      }
      [end]() {
        open[name].delete(this);
        super[end]();
      }
    };
  }
  window.handles = () => ({ timers: timers.size, workers: open.Worker.size, sockets: open.WebSocket.size, calls });
}

test("after 1,000 mounts and unmounts, nothing that the library started is left", async () => {
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0 });
  await once(server, "listening");
  onTestFinished(() => server.close());
  const site = createSite();
  await site.build(
    {
      "lab.ts": `import { store } from "lspa";
export const lab = Object.assign(globalThis, { tokens: [] as unknown[], runs: 0, calls: 0, address: "" });
export const shared = store({ n: 0 });`,
      "job.ts": `export default () => new Promise(() => {});`,
      "components/Everything.lspa": everything,
      "components/App.lspa": component(
        `const state = { on: false };
        function mounted() { Object.assign(lab, { shared, show: (on: boolean) => ((state.on = on), tick()) }); }`,
        `<Everything l-if="on" />`,
        { imports: ["Everything"], top: `import { tick } from "lspa"; import { lab, shared } from "../lab.ts";` },
      ),
    },
    "--no-check",
  );
  const page = await site.open("/", { before: (opening) => opening.addInitScript(countHandles) });
  const devtools = await page.context().newCDPSession(page);
  const census = async () => {
    await devtools.send("HeapProfiler.collectGarbage");
    const { nodes, jsEventListeners } = await devtools.send("Memory.getDOMCounters");
    const inPage = await page.evaluate(() => ({
      ...handles(),
      instances: tokens.filter((token) => token.deref()).length,
      animations: document.getAnimations().length,
    }));
    return { ...inPage, nodes, jsEventListeners, connections: server.clients.size, threads: page.workers().length };
  };
  const cycle = (times) =>
    page.evaluate(async (count) => {
      for (let done = 0; done < count; done++) {
        await show(true);
        // It goes with a tooltip waiting, a drag under way and a menu open.
        const box = document.querySelector("p");
        for (const type of ["pointerenter", "pointerdown", "contextmenu"])
          box.dispatchEvent(new PointerEvent(type, { cancelable: true }));
        shared.n++;
        await show(false);
      }
    }, times);

  // The first mount also starts what the whole page shares, and shows that the census sees what is running.
  await page.evaluate((url) => ((window.address = url), show(true)), `ws://127.0.0.1:${server.address().port}`);
  const running = {
    timers: 2,
    workers: 1,
    sockets: 1,
    calls: 2,
    instances: 1,
    animations: 1,
    connections: 1,
    threads: 1,
  };
  await expect.poll(census).toMatchObject(running);
  await cycle(1);
  const nothing = Object.fromEntries(Object.keys(running).map((kind) => [kind, 0]));
  await expect.poll(census).toMatchObject(nothing);
  const { nodes, jsEventListeners } = await census();

  await cycle(1000);
  await expect.poll(census, { timeout: 60_000 }).toEqual({ ...nothing, nodes, jsEventListeners });
  const reruns = await page.evaluate(async () => {
    window.runs = 0;
    shared.n++;
    await show(false);
    return [tokens.length, runs];
  });
  expect(reruns).toEqual([1001, 0]);
});
