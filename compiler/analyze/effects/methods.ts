// The methods of arrays, maps, sets, promises, strings and dates. Any other method counts as unknown code.
import { entriesFor, words } from "../../parse/words.ts";
import { argument, argumentsFrom, type Call, callValue } from "./calls.ts";
import { ANY, ITEMS, MAP_KEYS, noteMethod, only, PRIMITIVE, RESULT, union, type Value, valueOf } from "./heap.ts";
import { type ResultUse, IGNORED, type Machine, USED } from "./machine.ts";
import { arrayOf, iterate, pairOf, readAll, readProperty, storeInField, writeProperty } from "./properties.ts";

type Method = (use: MethodCall) => Value | void;

/** One call of a built-in method, with the steps that such methods are made of. */
class MethodCall {
  readonly machine: Machine;
  readonly call: Call;

  constructor(machine: Machine, call: Call) {
    this.machine = machine;
    this.call = call;
  }

  items(): Value {
    return readProperty(this.machine, this.call.receiver, ITEMS, this.call.site);
  }

  keys(): Value {
    const keysOf = [...this.call.receiver].map((object) => this.machine.heap.get(object, MAP_KEYS));
    const ofSets = only(this.call.receiver, ({ kind }) => kind === "set");
    return union(...keysOf, iterate(this.machine, ofSets, this.call.site));
  }

  array(items: Value): Value {
    return arrayOf(this.machine, items, this.call.site);
  }

  iterator(items: Value): Value {
    const iterator = arrayOf(this.machine, items, this.call.site, "iterator");
    for (const object of iterator) object.isTransient = true;
    return iterator;
  }

  callBack(args: Value[], resultUse: ResultUse = USED, index = 0): Value {
    const { machine, call } = this;
    const awaited = resultUse.awaited || call.resultUse.awaited;
    const own = { site: call.site, receiver: argument(call, 1), args, resultUse: { ...resultUse, awaited } };
    return callValue(machine, argument(call, index), own);
  }

  forEach(resultUse?: ResultUse): Value {
    return this.callBack([this.items(), this.keys(), this.call.receiver], resultUse);
  }

  /** The items keep no position, since others may come before them. */
  change(added: Value = PRIMITIVE): void {
    const { machine, call } = this;
    for (const object of call.receiver) {
      const own = object.kind === "platform" ? PRIMITIVE : machine.heap.lookUp(object, ITEMS);
      machine.heap.add(object, ITEMS, own);
    }
    writeProperty(machine, call.receiver, ITEMS, added, call.site);
  }

  compareItems(): Value {
    const items = this.items();
    if (argument(this.call, 0).size > 0) readAll(this.machine, this.callBack([items, items]), this.call.site);
    else readAll(this.machine, items, this.call.site);
    return items;
  }

  /** The value, with the items of what may be an array in the place of that. */
  flatten(value: Value): Value {
    const lists = only(value, ({ kind }) => kind === "array" || kind === "external");
    const others = only(value, ({ kind }) => kind !== "array");
    return union(others, readProperty(this.machine, lists, ITEMS, this.call.site));
  }

  /** For a method that turns its object and its arguments into text or numbers. */
  convert(): void {
    readAll(this.machine, union(this.call.receiver, argumentsFrom(this.call, 0)), this.call.site);
  }
}

function reduce(use: MethodCall): Value {
  const { machine, call } = use;
  const items = use.items();
  const total = machine.allocate("scope", call.site, "total");
  machine.heap.add(total, RESULT, call.args.length > 1 ? argument(call, 1) : items);
  machine.heap.add(total, RESULT, use.callBack([machine.heap.get(total, RESULT), items, PRIMITIVE, call.receiver]));
  return machine.heap.get(total, RESULT);
}

function flat(use: MethodCall): Value {
  let items = use.flatten(use.items());
  // A depth that is given may be any.
  for (let size = -1; use.call.args.length > 0 && size !== items.size;) {
    size = items.size;
    items = union(items, use.flatten(items));
  }
  return use.array(items);
}

function search(use: MethodCall): void {
  use.machine.compare(use.call.site, [union(use.items(), use.keys()), argument(use.call, 0)]);
}

const OF_ARRAYS = new Map<string, Method>([
  ["forEach", (use) => void use.forEach(IGNORED)],
  ...entriesFor<Method>("some every findIndex findLastIndex", (use) => void use.forEach()),
  ...entriesFor<Method>("find findLast", (use) => {
    use.forEach();
    return use.items();
  }),
  [
    "filter",
    (use) => {
      use.forEach();
      return use.array(use.items());
    },
  ],
  ["map", (use) => use.array(use.forEach())],
  ["flatMap", (use) => use.array(use.flatten(use.forEach()))],
  ["flat", flat],
  ...entriesFor<Method>("reduce reduceRight", reduce),
  ["at", (use) => use.items()],
  ...entriesFor<Method>("slice toReversed", (use) => use.array(use.items())),
  ["with", (use) => use.array(union(use.items(), argumentsFrom(use.call, 1)))],
  ["toSpliced", (use) => use.array(union(use.items(), argumentsFrom(use.call, 2)))],
  ["concat", (use) => use.array(union(use.items(), use.flatten(argumentsFrom(use.call, 0))))],
  ["toSorted", (use) => use.array(use.compareItems())],
  ["join", (use) => readAll(use.machine, use.items(), use.call.site)],
  ...entriesFor<Method>("includes indexOf lastIndexOf", search),
  [
    "keys",
    (use) => {
      use.items();
      return use.iterator(use.keys());
    },
  ],
  ["values", (use) => use.iterator(use.items())],
  ["entries", (use) => use.iterator(pairOf(use.machine, use.keys(), use.items(), use.call.site))],
  ...entriesFor<Method>("push unshift", (use) => use.change(argumentsFrom(use.call, 0))),
  ...entriesFor<Method>("pop shift", (use) => {
    use.change();
    return use.items();
  }),
  [
    "splice",
    (use) => {
      use.change(argumentsFrom(use.call, 2));
      return use.array(use.items());
    },
  ],
  [
    "sort",
    (use) => {
      use.compareItems();
      use.change();
      return use.call.receiver;
    },
  ],
  ...entriesFor<Method>("reverse copyWithin", (use) => {
    use.items();
    use.change();
    return use.call.receiver;
  }),
  [
    "fill",
    (use) => {
      use.change(argument(use.call, 0));
      return use.call.receiver;
    },
  ],
]);

export const ARRAY_METHODS: ReadonlySet<string> = new Set(OF_ARRAYS.keys());

/** The keys of a map are always sent whole. */
export function addMapKeys(machine: Machine, maps: Value, keys: Value, { site }: Call): void {
  readAll(machine, keys, site, "is a key of a map");
  for (const map of maps) if (map.kind !== "platform") storeInField(machine, map, MAP_KEYS, keys, site);
}

function setEntry(use: MethodCall): Value {
  addMapKeys(use.machine, use.call.receiver, argument(use.call, 0), use.call);
  use.change(argumentsFrom(use.call, 1));
  return use.call.receiver;
}

function then(use: MethodCall, onFailure: number): Value {
  const { machine, call } = use;
  const settled = only(call.receiver, (object) => object !== machine.promise);
  const error = union(machine.heap.get(machine.thrown, RESULT), valueOf(machine.allocateExternal("data", call.site)));
  const results = machine.timed([call.resultUse.awaited || machine.at.awaited ? "now" : "later"], () => [
    onFailure > 0 ? use.callBack([settled], call.resultUse) : settled,
    use.callBack([error], call.resultUse, onFailure),
  ]);
  return union(...results, valueOf(machine.promise));
}

function replace(use: MethodCall): void {
  use.convert();
  const match = valueOf(use.machine.allocateExternal("data", use.call.site));
  const call = { ...use.call, receiver: PRIMITIVE, args: [PRIMITIVE], rest: match, resultUse: USED };
  const replacers = only(argument(use.call, 1), ({ kind }) => kind === "function");
  readAll(use.machine, callValue(use.machine, replacers, call), call.site);
}

function matches(use: MethodCall): Value {
  use.convert();
  return valueOf(use.machine.allocateExternal("data", use.call.site));
}

/** A regular expression that is an object here remembers where it stopped. */
function advance(use: MethodCall): void {
  for (const pattern of only(use.call.receiver, ({ kind }) => kind === "built-in"))
    use.machine.record("write", pattern);
}

const METHODS = new Map<string, Method>([
  ...OF_ARRAYS,
  ["get", (use) => readProperty(use.machine, use.call.receiver, ANY, use.call.site)],
  ["has", (use) => void use.items()],
  ["set", setEntry],
  [
    "add",
    (use) => {
      use.items();
      use.change(argument(use.call, 0));
      return use.call.receiver;
    },
  ],
  ...entriesFor<Method>("delete clear", (use) => {
    use.items();
    use.change();
  }),
  ["then", (use) => then(use, 1)],
  ...entriesFor<Method>("catch finally", (use) => then(use, 0)),
  ["hasOwnProperty", (use) => void readProperty(use.machine, use.call.receiver, ANY, use.call.site)],
  ...entriesFor<Method>("replace replaceAll", replace),
  [
    "split",
    (use) => {
      use.convert();
      return use.array(PRIMITIVE);
    },
  ],
  ["match", matches],
  ["matchAll", (use) => use.iterator(matches(use))],
  [
    "exec",
    (use) => {
      advance(use);
      return matches(use);
    },
  ],
  [
    "test",
    (use) => {
      advance(use);
      use.convert();
    },
  ],
  ...entriesFor<Method>(
    `toString toJSON toLowerCase toUpperCase trim trimStart trimEnd padStart padEnd repeat startsWith endsWith charAt
     charCodeAt codePointAt substring substr normalize search toFixed toPrecision toExponential getTime toISOString
     toUTCString getUTCFullYear getUTCMonth getUTCDate getUTCDay getUTCHours getUTCMinutes getUTCSeconds getSeconds
     getMilliseconds`,
    (use) => use.convert(),
  ),
  // The order of words hardly differs between machines, so data from the build is sorted there.
  [
    "localeCompare",
    (use) => {
      use.machine.mark("unknown");
      use.convert();
    },
  ],
  ...entriesFor<Method>(
    `toLocaleString toLocaleDateString toLocaleTimeString toLocaleLowerCase toLocaleUpperCase toDateString toTimeString
     getTimezoneOffset getFullYear getMonth getDate getDay getHours getMinutes`,
    (use) => {
      use.machine.mark("varies");
      use.convert();
    },
  ),
]);

/** Those of strings that arrays have too, and that give a string. */
const ALSO_OF_STRINGS = words("slice concat at includes indexOf lastIndexOf");

export const isBuiltInMethod = (name: string): boolean => METHODS.has(name);

export function callBuiltInMethod(machine: Machine, name: string, call: Call): Value {
  const use = new MethodCall(machine, call);
  noteMethod(call.receiver, name === "hasOwnProperty" ? ANY : name);
  const method = call.receiver.size === 0 && ALSO_OF_STRINGS.has(name) ? undefined : METHODS.get(name);
  if (!method) use.convert();
  return method?.(use) ?? PRIMITIVE;
}
