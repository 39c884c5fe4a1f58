// The keyed table: nine operations, each timed from the click to the end of the frame's paint.
import assert from "node:assert/strict";
import { join } from "node:path";
import { withHost, withPage } from "../lib/browser.mjs";
import { generateSite } from "../lib/peers.mjs";
import { timed } from "../lib/process.mjs";
import { TableModel } from "../table/model.mjs";

/** `first` is clicked once, `before` ahead of every `click`. A click is a button's id, or an action and a row. */
const OPERATIONS = {
  "create 1,000": { before: ["clear"], click: () => ["create"], warmUps: 2 },
  "replace 1,000": { first: ["create"], click: () => ["create"], warmUps: 2 },
  "update every tenth": { first: ["create"], click: () => ["update"] },
  select: { first: ["create"], click: (turn) => ["select", turn + 1], samples: 10 },
  swap: { first: ["create"], click: () => ["swap"] },
  remove: { first: ["create"], click: () => ["remove", 3] },
  "create 10,000": { before: ["clear"], click: () => ["create-many"], warmUps: 1, samples: 2 },
  "append 1,000": { before: ["create"], click: () => ["append"], warmUps: 1, samples: 4 },
  clear: { before: ["create"], click: () => ["clear"], warmUps: 2 },
};

/**
 * Runs in the page. Clicking at the start of a frame leaves out the idle wait for the next one: script, style, layout
 * and paint follow at once, and a posted message arrives after them.
 */
async function clickToPaint([action, row]) {
  const body = document.querySelector("tbody");
  const target = row === undefined ? document.getElementById(action) : body.rows[row].querySelector(`.${action}`);
  const glance = () =>
    [...[0, 1, 3].map((at) => body.rows[at]), body.lastElementChild, body.querySelector(".selected")]
      .map((tr) => tr?.textContent)
      .join();
  const frame = () => new Promise(requestAnimationFrame);

  window.gc();
  await frame();
  let clickedAt, painted;
  requestAnimationFrame(() => {
    clickedAt = performance.now();
    target.click();
  });
  const paintedAt = await new Promise((resolve) => {
    requestAnimationFrame(() => {
      painted = glance();
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(performance.now());
      port2.postMessage(null);
    });
  });
  await frame();
  await frame();
  if (painted !== glance()) throw new Error(`"${action}" changed the table after the frame that was timed.`);
  return paintedAt - clickedAt;
}

/** Runs in the page. A row's element must never stand for another id. */
function readTable() {
  const ids = (window.rowIds ??= new WeakMap());
  const elements = (window.rowElements ??= new Map());
  window.rowElements = new Map();
  const lines = [...document.querySelector("tbody").rows].map((tr) => {
    const [id, label] = [...tr.cells].map((cell) => cell.textContent.trim());
    if ((ids.get(tr) ?? id) !== id || (elements.get(id) ?? tr) !== tr) throw new Error("The rows are not keyed.");
    ids.set(tr, id);
    window.rowElements.set(id, tr);
    return `${id} ${label} ${tr.className}`;
  });
  return lines.join("\n");
}

let lastTurn = Promise.resolve();

/** The peers take turns click by click, so that the machine's slow moments fall on all of them alike. */
function inTurn(work) {
  const turn = lastTurn.then(work);
  lastTurn = turn.catch(() => {});
  return turn;
}

async function sample(page, url, { first, before, click, warmUps = 3, samples = 5 }) {
  await inTurn(() => page.goto(url));
  const model = new TableModel();
  const perform = (step) =>
    inTurn(async () => {
      const milliseconds = await page.evaluate(clickToPaint, step);
      model.apply(...step);
      assert.ok((await page.evaluate(readTable)) === model.text(), `The table is wrong after "${step[0]}".`);
      return milliseconds;
    });

  if (first) await perform(first);
  const times = [];
  for (let turn = 0; turn < warmUps + samples; turn++) {
    if (before) await perform(before);
    times.push(await perform(click(turn)));
  }
  return times.slice(warmUps);
}

export const table = {
  peers: ["moonc", "svelte", "solid", "by-hand"],
  takesTurns: true,
  suits: (peer) => peer.sites.table,
  async measure(peer) {
    const site = generateSite(peer, "table", peer.sites.table());
    await inTurn(() => timed(peer.build, site));
    const operations = {};
    await withHost(join(site, peer.out), async (url) => {
      for (const [name, operation] of Object.entries(OPERATIONS)) {
        operations[name] = await withPage((page) => sample(page, url, operation), inTurn);
      }
    });
    return { operations };
  },
};
