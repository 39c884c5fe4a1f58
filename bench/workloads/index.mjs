import { describePeer } from "../lib/peers.mjs";
import { blog } from "./blog.mjs";
import { check, components, rebuild } from "./components.mjs";
import { edit } from "./edit.mjs";
import { code, codeRebuild, markdown, markdownRebuild } from "./markdown.mjs";
import { counter, list, staticPage } from "./page.mjs";
import { table } from "./table.mjs";

/**
 * A kind has the `peers` that it runs by default, `suits(peer)`, and `measure(peer, size)`, which verifies the output
 * and returns figures. A kind with a `size` takes another in its name: blog-500. With `takesTurns` its peers start
 * together, and it sees to it that only one works at a time.
 */
const KINDS = {
  counter,
  list,
  static: staticPage,
  blog,
  markdown,
  code,
  "markdown-rebuild": markdownRebuild,
  "code-rebuild": codeRebuild,
  components,
  check,
  rebuild,
  edit,
  table,
};

export const DEFAULT_WORKLOADS = [
  "counter",
  "list",
  "blog",
  "markdown",
  "code",
  "markdown-rebuild",
  "code-rebuild",
  "components",
  "check",
  "rebuild",
  "edit",
  "table",
  "blog-100000",
  "components-5000",
];

export function parseWorkload(text) {
  const [, kindName, digits] = /^(.*?)(?:-(\d+))?$/.exec(text);
  const kind = Object.hasOwn(KINDS, kindName) ? KINDS[kindName] : undefined;
  if (!kind) throw new Error(`There is no workload "${text}". Choose from ${Object.keys(KINDS).join(", ")}.`);
  if (digits && !kind.size) throw new Error(`The workload ${kindName} has no size.`);
  const size = digits ? Number(digits) : kind.size;
  if (digits && (size === 0 || size % 10)) throw new Error("A size is a multiple of 10.");
  // Ten times the size is compared with the usual size, not with other tools, and is too long to repeat.
  const once = size >= kind.size * 10;
  return {
    name: size ? `${kindName}-${size}` : kindName,
    once,
    takesTurns: kind.takesTurns,
    peers: once ? kind.peers.filter((name) => name === "moonc" || name === "by-hand") : kind.peers,
    suits: async (name) => Boolean(kind.suits(await describePeer(name))),
    measure: (peer) => kind.measure(peer, size),
  };
}
