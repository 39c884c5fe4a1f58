// What the exports of `lspa` do. One that is not named here counts as a hook, which has its component ship.
import { words } from "../../parse/words.ts";
import { argument, argumentsFrom, type Call, callValue } from "./calls.ts";
import { clone } from "./globals.ts";
import {
  ANY,
  COPIED,
  HELD,
  type HeapObject,
  ITSELF,
  only,
  PRIMITIVE,
  RESULT,
  union,
  type Value,
  valueOf,
} from "./heap.ts";
import { append, type Machine, USED } from "./machine.ts";
import { readAll } from "./properties.ts";
import { callAll, passedTo, share } from "./unknown-code.ts";
import { nativeFunction } from "./variables.ts";

/** The router patches these into static markup, so reading them is no reason to ship. */
const PRERENDERED_ROUTE_KEYS = words("path base params meta");
/** They start nothing by being called in setup. */
const PASSIVE = words(
  "form tick animate fade slide scale draggable dropTarget tooltip contextMenu measure.summary measure.report memo.clear",
);

export function readLibrary(machine: Machine, name: string, key: string): Value {
  if (name === "lspa.route") {
    machine.mark(PRERENDERED_ROUTE_KEYS.has(key) ? "varies" : "store");
    return key === "path" || key === "base" || key === "hash" ? PRIMITIVE : valueOf(machine.platform);
  }
  machine.mark("library");
  if (name === "lspa.theme") machine.mark("store");
  if (name === "lspa.theme" && key !== "toggle") return valueOf(machine.platform);
  return valueOf(nativeFunction(machine, `${name}.${key}`));
}

export function callLibrary(machine: Machine, name: string, call: Call): Value {
  const { heap } = machine;
  const { site } = call;
  const first = argument(call, 0);
  if (name === "snapshot") return clone(machine, call);
  machine.mark("library");
  switch (name) {
    case "signal":
    case "ref": {
      const cell = machine.allocate("object", site);
      heap.add(cell, "value", name === "ref" ? valueOf(machine.platform) : first);
      return makeReactive(machine, valueOf(cell));
    }
    case "reactive":
      return makeReactive(machine, first);
    case "store":
      machine.mark("store");
      runLater(machine, argument(call, 1), machine.heap.reach(first), call);
      return makeReactive(machine, copyOf(machine, first, call));
    case "derived":
      return derive(machine, call);
    case "memo":
      return memoize(machine, call);
    case "untrack":
    case "measure":
      if (name === "measure") machine.mark("varies");
      return callValue(machine, argument(call, name === "measure" ? 1 : 0), { ...call, args: [], rest: undefined });
    case "uniqueId":
      machine.mark("id");
      return PRIMITIVE;
    case "createContext": {
      const context = machine.allocate("object", site);
      const { unit } = machine.at;
      context.name = unit.sharedAs ?? ANY;
      heap.add(context, "default", first);
      return valueOf(context);
    }
    case "provide":
      for (const key of contextKeys(first)) {
        machine.mark(`provide:${key}`);
        append(machine.provided, key, argument(call, 1));
      }
      share(machine, argument(call, 1), [], site);
      return PRIMITIVE;
    case "inject":
      return inject(machine, first);
    case "navigate":
    case "theme.toggle":
      machine.mark("browser", "outside");
      readAll(machine, argumentsFrom(call, 0), site);
      return PRIMITIVE;
    case "refresh":
      // It changes no value that this instance holds: a component whose data differs is set up afresh.
      machine.mark("browser", "outside");
      return union(PRIMITIVE, valueOf(machine.promise));
    default:
      if (name === "onBeforeUpdate") machine.mark("updates");
      machine.mark(name === "caught" ? "store" : PASSIVE.has(name) ? "varies" : "hook");
      return start(machine, call);
  }
}

export function makeReactive(machine: Machine, value: Value): Value {
  for (const object of value) {
    if (object.kind === "platform" || object === machine.promise) continue;
    object.isCell = true;
    machine.cells.add(object);
  }
  return value;
}

/** A store leaves the object that it starts from as it is. */
function copyOf(machine: Machine, initial: Value, { site }: Call): Value {
  const records = only(initial, ({ kind }) => kind === "object");
  const copy = machine.allocate("object", site);
  machine.heap.add(copy, COPIED, records);
  machine.record("read all", copy);
  return union(
    valueOf(copy),
    only(initial, (object) => !records.has(object)),
  );
}

function derive(machine: Machine, call: Call): Value {
  const { heap } = machine;
  const derived = machine.allocate("object", call.site);
  const getter = machine.allocate("function", call.site);
  derived.isTransient = true;
  heap.add(getter, RESULT, argument(call, 0));
  heap.add(derived, "value", valueOf(getter));
  getter.accessor = "get";
  getter.run = (reading) => callValue(machine, heap.get(getter, RESULT), { ...reading, resultUse: USED });
  return valueOf(derived);
}

/** Calling it is as good as calling the function. Its counts change with every caller, as a store does. */
function memoize(machine: Machine, call: Call): Value {
  const { heap } = machine;
  const memoized = machine.allocate("function", call.site);
  const count = machine.singleton("count of a memo", "function", { accessor: "get" });
  readAll(machine, argument(call, 1), call.site);
  heap.add(memoized, RESULT, argument(call, 0));
  memoized.run = (calling) => callValue(machine, heap.get(memoized, RESULT), calling);
  count.run = () => {
    machine.mark("store", "library");
    return PRIMITIVE;
  };
  for (const key of ["hits", "misses", "size"]) heap.add(memoized, key, valueOf(count));
  heap.add(memoized, "clear", valueOf(nativeFunction(machine, "lspa.memo.clear")));
  return valueOf(memoized);
}

function contextKeys(contexts: Value): string[] {
  const keys = [...contexts].map(({ kind, name }) => (kind === "object" ? (name ?? ANY) : ANY));
  return keys.length > 0 ? keys : [ANY];
}

function inject(machine: Machine, contexts: Value): Value {
  const injected = contextKeys(contexts).map((name): HeapObject => {
    const object = machine.singleton(`context ${name}`, "external", { origin: "context", name });
    machine.record("read", object, ITSELF);
    return object;
  });
  return union(valueOf(...injected), ...[...contexts].map((context) => machine.heap.get(context, "default")));
}

function runLater(machine: Machine, functions: Value, given: Value, { site }: Call): Value {
  return machine.timed(["later"], () => {
    readAll(machine, functions, site, passedTo(site));
    const results = callAll(machine, functions, given, site);
    // A function that a hook returns runs at its end.
    callAll(machine, results, given, site);
    readAll(machine, results, site, passedTo(site));
    return results;
  });
}

/** For a task, a form, an effect and the like: an object with reactive fields, which calls its arguments later. */
function start(machine: Machine, call: Call): Value {
  const started = machine.allocateExternal("callback", call.site, "library");
  const given = argumentsFrom(call, 0);
  started.isCell = started.isTransient = true;
  machine.heap.add(started, HELD, union(given, runLater(machine, given, valueOf(started), call)));
  return valueOf(started);
}
