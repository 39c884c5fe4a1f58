// JavaScript's own globals. Any other global is a part of the platform, and may be different in the browser.
import { entriesFor, words } from "../../parse/words.ts";
import { argument, argumentsFrom, type Call, callValue } from "./calls.ts";
import {
  ANY,
  ITEMS,
  type Kind,
  noteMethod,
  only,
  PRIMITIVE,
  PROTOTYPE,
  RESULT,
  union,
  type Value,
  valueOf,
} from "./heap.ts";
import { callLibrary, readLibrary } from "./library.ts";
import { IGNORED, type Machine, USED } from "./machine.ts";
import { addMapKeys, callBuiltInMethod, isBuiltInMethod } from "./methods.ts";
import { arrayOf, iterate, pairOf, readAll, readProperty, writeProperty } from "./properties.ts";
import { callUnknown, passedTo } from "./unknown-code.ts";
import { nativeFunction } from "./variables.ts";

type Native = (machine: Machine, call: Call) => Value | void;

const PRIMITIVES = words("undefined NaN Infinity");
const NAMESPACES = words("Math JSON Reflect Intl console process globalThis");
/** Code that uses one of these was written for the browser, since the build has none of them. */
const BROWSER_ONLY = words(
  `window self document navigator location history screen localStorage sessionStorage indexedDB customElements matchMedia
   addEventListener dispatchEvent requestAnimationFrame getComputedStyle innerWidth innerHeight alert confirm prompt
   ResizeObserver IntersectionObserver MutationObserver`,
);

function convert(machine: Machine, call: Call): void {
  readAll(machine, argumentsFrom(call, 0), call.site);
}

function serialize(machine: Machine, call: Call): void {
  const given = argumentsFrom(call, 0);
  readAll(machine, given, call.site, passedTo(call.site));
  const data = valueOf(machine.allocateExternal("data", call.site));
  const converters = only(argumentsFrom(call, 1), ({ kind }) => kind === "function");
  const parts = union(data, machine.heap.reach(argument(call, 0)));
  readAll(machine, callValue(machine, converters, { ...call, args: [PRIMITIVE, parts], resultUse: USED }), call.site);
}

function parse(machine: Machine, call: Call): Value {
  serialize(machine, call);
  return valueOf(machine.allocateExternal("data", call.site));
}

/** A deep copy that holds no object of the original. */
export function clone(machine: Machine, call: Call): Value {
  return parse(machine, { ...call, args: [argument(call, 0)], rest: undefined });
}

function builtIn(machine: Machine, call: Call, isTransient = false): Value {
  convert(machine, call);
  const object = machine.allocate("built-in", call.site);
  object.isTransient = isTransient;
  return valueOf(object);
}

function collection(kind: Kind, isWeak: boolean): Native {
  return (machine, call) => {
    const object = machine.allocate(kind, call.site);
    const rows = iterate(machine, argument(call, 0), call.site);
    object.isTransient = isWeak;
    if (kind === "map") addMapKeys(machine, valueOf(object), readProperty(machine, rows, "0", call.site), call);
    machine.heap.add(object, ITEMS, kind === "map" ? readProperty(machine, rows, "1", call.site) : rows);
    return valueOf(object);
  };
}

function objectOf(machine: Machine, { site }: Call, fields: Value): Value {
  const object = machine.allocate("object", site);
  machine.heap.add(object, ANY, fields);
  return valueOf(object);
}

const fieldsOf = (machine: Machine, call: Call): Value => readProperty(machine, argument(call, 0), ANY, call.site);

/** The rows of an `i-for`: what an iterable yields, or an object's entries. */
export function rowsOf(machine: Machine, source: Value, site: Call["site"]): Value {
  const records = only(source, ({ kind, isTransient }) => kind === "object" && !isTransient);
  const iterables = only(source, (object) => !records.has(object));
  const entries =
    records.size > 0 ? pairOf(machine, PRIMITIVE, readProperty(machine, records, ANY, site), site) : PRIMITIVE;
  return union(entries, iterate(machine, iterables, site));
}

function arrayFrom(machine: Machine, call: Call): Value {
  const { site } = call;
  const source = argument(call, 0);
  const arrayLike = only(source, ({ kind, isTransient }) => kind === "object" && !isTransient);
  const iterables = only(source, (object) => !arrayLike.has(object));
  readProperty(machine, arrayLike, "length", site);
  const items = union(readProperty(machine, arrayLike, "0", site), iterate(machine, iterables, site));
  const mapped = callValue(machine, argument(call, 1), { ...call, args: [items], rest: undefined, resultUse: USED });
  return arrayOf(machine, argument(call, 1).size > 0 ? mapped : items, site);
}

function assignFields(machine: Machine, call: Call): Value {
  const { site } = call;
  const target = argument(call, 0);
  for (const source of argumentsFrom(call, 1)) {
    const hasOwnKeysOnly = source.kind === "object" && machine.heap.holders(source).size === 1;
    const keys = hasOwnKeysOnly && source.unit === machine.at.unit ? machine.heap.keysOf(source) : [ANY];
    for (const key of keys)
      writeProperty(machine, target, key, readProperty(machine, valueOf(source), key, site), site);
  }
  return target;
}

function groupBy(machine: Machine, call: Call, kind: "object" | "map"): Value {
  const { site } = call;
  const items = iterate(machine, argument(call, 0), site);
  const keys = callValue(machine, argument(call, 1), { ...call, args: [items], resultUse: USED });
  const groups = machine.allocate(kind, site);
  addMapKeys(machine, valueOf(groups), keys, call);
  machine.heap.add(groups, kind === "map" ? ITEMS : ANY, arrayOf(machine, items, site));
  return valueOf(groups);
}

function newPromise(machine: Machine, call: Call): Value {
  const { heap } = machine;
  const outcome = machine.allocate("scope", call.site, "outcome");
  const settlers = [outcome, machine.thrown].map((holder, index) => {
    const settle = machine.allocate("function", call.site, `${index}`);
    settle.run = (settling) => {
      heap.add(holder, RESULT, argument(settling, 0));
      return PRIMITIVE;
    };
    return valueOf(settle);
  });
  callValue(machine, argument(call, 0), { ...call, args: settlers, resultUse: IGNORED });
  return union(heap.get(outcome, RESULT), valueOf(machine.promise));
}

function settledItems(machine: Machine, call: Call): Value {
  return only(iterate(machine, argument(call, 0), call.site), (item) => item !== machine.promise);
}

const promised = (machine: Machine, value: Value): Value => union(value, valueOf(machine.promise));

const NATIVES = new Map<string, Native>([
  ...entriesFor<Native>(
    `String Number BigInt Symbol Symbol.for parseInt parseFloat isNaN isFinite encodeURI encodeURIComponent decodeURI
     decodeURIComponent btoa atob RegExp.escape Date.UTC Date.parse URL.canParse String.fromCharCode String.fromCodePoint
     String.raw Number.parseInt Number.parseFloat`,
    convert,
  ),
  ...entriesFor<Native>(
    "Boolean Array.isArray Number.isNaN Number.isFinite Number.isInteger Number.isSafeInteger",
    () => {},
  ),
  ["Object.is", (machine, call) => machine.compare(call.site, [argument(call, 0), argument(call, 1)])],
  ...entriesFor<Native>("Date.now Math.random", (machine) => machine.mark("varies")),
  // With several arguments, a date is in the machine's time zone.
  [
    "Date",
    (machine, call) => {
      if (call.args.length !== 1) machine.mark("varies");
      return builtIn(machine, call);
    },
  ],
  ...entriesFor<Native>("RegExp URL URLSearchParams Uint8Array Int32Array Float32Array Float64Array", builtIn),
  ...entriesFor<Native>("TextEncoder TextDecoder", (machine, call) => builtIn(machine, call, true)),
  ...entriesFor<Native>("Error TypeError RangeError SyntaxError", (machine, call) => builtIn(machine, call, true)),
  ["JSON.stringify", serialize],
  ["JSON.parse", parse],
  [
    "structuredClone",
    (machine, call) => {
      machine.compare(call.site, [argument(call, 0)]);
      return clone(machine, call);
    },
  ],
  ["Map", collection("map", false)],
  ["Set", collection("set", false)],
  ["WeakMap", collection("map", true)],
  ["WeakSet", collection("set", true)],
  ...entriesFor<Native>("Array Array.of", (machine, call) => arrayOf(machine, argumentsFrom(call, 0), call.site)),
  ["Array.from", arrayFrom],
  [
    "Object.keys",
    (machine, call) => {
      fieldsOf(machine, call);
      return arrayOf(machine, PRIMITIVE, call.site);
    },
  ],
  ["Object.hasOwn", (machine, call) => void fieldsOf(machine, call)],
  ["Object.values", (machine, call) => arrayOf(machine, fieldsOf(machine, call), call.site)],
  [
    "Object.entries",
    (machine, call) => arrayOf(machine, pairOf(machine, PRIMITIVE, fieldsOf(machine, call), call.site), call.site),
  ],
  [
    "Object.fromEntries",
    (machine, call) => {
      const pairs = iterate(machine, argument(call, 0), call.site);
      readAll(machine, readProperty(machine, pairs, "0", call.site), call.site);
      return objectOf(machine, call, readProperty(machine, pairs, "1", call.site));
    },
  ],
  ["Object.assign", assignFields],
  ["Object.groupBy", (machine, call) => groupBy(machine, call, "object")],
  ["Map.groupBy", (machine, call) => groupBy(machine, call, "map")],
  ...entriesFor<Native>("Object Object.freeze Object.seal", (_, call) => argument(call, 0)),
  [
    "Object.create",
    (machine, call) => {
      const object = machine.allocate("object", call.site);
      machine.heap.add(object, PROTOTYPE, argument(call, 0));
      object.isTransient = argument(call, 0).size > 0;
      return valueOf(object);
    },
  ],
  ["Promise", newPromise],
  ["Promise.resolve", (machine, call) => promised(machine, argument(call, 0))],
  ["Promise.all", (machine, call) => promised(machine, arrayOf(machine, settledItems(machine, call), call.site))],
  ...entriesFor<Native>("Promise.race Promise.any", (machine, call) => promised(machine, settledItems(machine, call))),
  ["python.len", (machine, call) => void rowsOf(machine, argument(call, 0), call.site)],
  [
    "python.range",
    (machine, call) => {
      convert(machine, call);
      return arrayOf(machine, PRIMITIVE, call.site);
    },
  ],
  [
    "python.enumerate",
    (machine, call) => {
      const pairs = machine.allocate("array", call.site, "numbered");
      machine.heap.add(pairs, "1", rowsOf(machine, argument(call, 0), call.site));
      return arrayOf(machine, valueOf(pairs), call.site);
    },
  ],
]);

export function readGlobal(machine: Machine, name: string): Value {
  if (PRIMITIVES.has(name)) return PRIMITIVE;
  if (NATIVES.has(name) || NAMESPACES.has(name)) return valueOf(nativeFunction(machine, name));
  machine.mark("varies");
  if (BROWSER_ONLY.has(name)) machine.mark("browser");
  return valueOf(machine.platform);
}

/** `name.key`, where `name` is a global or an export of `lspa`. */
export function readNative(machine: Machine, name: string, key: string): Value {
  if (name.startsWith("lspa")) return readLibrary(machine, name, key);
  if (name === "globalThis") return readGlobal(machine, key);
  if (name === "process.env" || name === "import.meta.env") {
    const isPublic = key.startsWith("PUBLIC_") || key === "NODE_ENV";
    if (name === "process.env" && !isPublic) machine.mark("secret");
    if (key === "SSR" || key === ANY) machine.mark("varies");
    return PRIMITIVE;
  }
  if ((name === "process" || name === "import.meta") && key !== "env") return readGlobal(machine, `${name}.${key}`);
  // Such as `Math.PI`.
  if (key === key.toUpperCase() && key !== ANY && !NATIVES.has(`${name}.${key}`)) return PRIMITIVE;
  return valueOf(nativeFunction(machine, `${name}.${key}`));
}

export function callNative(machine: Machine, name: string, call: Call): Value {
  const [namespace, member, method] = name.split(".");
  const native = NATIVES.get(name);
  if (namespace === "Object") noteMethod(argumentsFrom(call, 0), ANY);
  if (native) return native(machine, call) ?? PRIMITIVE;
  if (namespace === "lspa") return callLibrary(machine, name.slice("lspa.".length), call);
  if (member === "prototype" && method && isBuiltInMethod(method)) return callBuiltInMethod(machine, method, call);
  if (namespace === "Intl") machine.mark("varies");
  if (namespace === "Intl") return builtIn(machine, call, true);
  if (namespace !== "Math" && namespace !== "console") {
    const receiver = only(call.receiver, (object) => object.kind !== "function" || object.name === undefined);
    return callUnknown(machine, undefined, { ...call, receiver });
  }
  if (namespace === "console") machine.mark("report");
  readAll(machine, argumentsFrom(call, 0), call.site, namespace === "console" ? "is logged" : undefined);
  return PRIMITIVE;
}
