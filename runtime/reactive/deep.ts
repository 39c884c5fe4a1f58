// Deep reactivity, for plain objects, arrays, maps and sets. Instances of other classes are left as they are.
import { memo } from "./derived.ts";
import { observer, track, trigger, untrack, type Source } from "./graph.ts";
import { checkWrite } from "./template-guard.ts";

type Method = (...args: unknown[]) => unknown;
type Target = Record<PropertyKey, unknown>;

interface Watched extends ProxyHandler<Target> {
  raw_: Target;
  proxy_: object;
  sources_: Map<unknown, Source>;
  /** The number of sources at which those without readers are dropped. */
  sweepAt_?: number;
}

/** Stands for the list of keys; for an array, a map or a set, for the whole content. */
const CONTENT = {};
const FIRST_SWEEP = 64;
/** By raw object and by proxy. */
const watched = /* @__PURE__ */ new WeakMap<object, Watched>();

// The bundler drops the code behind each of these unless some component turns it on.
let hasCollections = false;
let hasReflection = false;
let hasListMethods = false;

/** For state that may hold a map or a set. */
export function useCollections(): void {
  hasCollections = true;
}

/** For code that lists an object's keys, computes them, or defines them in a special way. */
export function useReflection(): void {
  hasReflection = true;
  Object.assign(objectTraps, reflectionTraps);
}

/** For code that searches a list, or moves its items. */
export function useListMethods(): void {
  hasListMethods = true;
}

export function reactive<T>(value: T): T {
  useCollections();
  useReflection();
  useListMethods();
  return proxyOf(value);
}

function read(self: Watched, key: unknown): void {
  if (!observer) return;
  let source = self.sources_.get(key);
  if (!source) {
    if ((hasCollections || hasReflection) && self.sources_.size > (self.sweepAt_ ?? FIRST_SWEEP)) sweep(self);
    self.sources_.set(key, (source = { next_: undefined }));
  }
  track(source);
}

/** Or a set that was asked about every row there has ever been would keep them all. */
function sweep(self: Watched): void {
  for (const [key, source] of self.sources_) if (!source.next_) self.sources_.delete(key);
  self.sweepAt_ = FIRST_SWEEP + 2 * self.sources_.size;
}

function wrote(self: Watched, key: unknown): void {
  checkWrite();
  trigger(self.sources_.get(key));
}

export function toRaw<T>(value: T): T {
  return (watched.get(value as object)?.raw_ as T | undefined) ?? value;
}

export function proxyOf<T>(value: T): T {
  if (!value || typeof value !== "object") return value;
  let self = watched.get(value);
  if (!self) {
    const prototype: unknown = Object.getPrototypeOf(value);
    const isCollection = hasCollections && (prototype === Map.prototype || prototype === Set.prototype);
    const isPlain = !prototype || prototype === Object.prototype || prototype === Array.prototype;
    if (!(isCollection || isPlain) || (hasReflection && Object.isFrozen(value))) return value;
    self = Object.create(isCollection ? collectionTraps : objectTraps) as Watched;
    self.raw_ = value as Target;
    self.sources_ = new Map();
    self.proxy_ = new Proxy(self.raw_, self);
    watched.set(value, self).set(self.proxy_, self);
  }
  return self.proxy_ as T;
}

/** A copy of an array, at the cost of one subscription however long it is. */
export function readItems(array: readonly unknown[]): unknown[] {
  const self = watched.get(array);
  if (self?.proxy_ !== array) return [...array];
  read(self, CONTENT);
  return toRaw(array).map(proxyOf);
}

/** Turns the getters of an object in the state into cached values, in place. */
export function cacheGetters<T extends object>(object: T): T {
  for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(object))) {
    if (descriptor.get) Object.defineProperty(object, key, { get: memo(descriptor.get.bind(proxyOf(object))) });
  }
  return object;
}

/** Moves the items in the raw array, which is far quicker than item by item through the proxy. */
function rearrange(self: Watched, method: Method, args: unknown[]): unknown {
  const array = self.raw_ as unknown[] & Target;
  const before = array.slice() as typeof array;
  const result = method.apply(array, args.map(toRaw));
  for (const key of self.sources_.keys()) {
    const changed =
      key === CONTENT
        ? before.length !== array.length || before.some((item, index) => item !== array[index])
        : before[key as string] !== array[key as string];
    if (changed) wrote(self, key);
  }
  return proxyOf(result);
}

function push(self: Watched, items: unknown[]): number {
  const array = self.raw_ as unknown[] & Target;
  for (const item of items) wrote(self, `${Array.prototype.push.call(array, toRaw(item)) - 1}`);
  if (items.length > 0) for (const key of ["length", CONTENT]) wrote(self, key);
  return array.length;
}

/** An array that was built from the state holds proxies, so an item may be there in either form. */
function search(self: Watched, method: Method, [item, ...rest]: unknown[]): unknown {
  read(self, CONTENT);
  const [a, b] = [toRaw(item), proxyOf(item)].map((form) => method.call(self.raw_, form, ...rest)) as [number, number];
  // The greater is also the right one of two booleans, and of two positions of which one is -1.
  return (method.name === "indexOf" && a >= 0 && b >= 0 ? a < b : a > b) ? a : b;
}

function arrayMethod(self: Watched, method: Method): Method {
  const { name } = method;
  if (hasListMethods && /^(includes|indexOf|lastIndexOf)$/.test(name)) return (...args) => search(self, method, args);
  if (!/^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin)$/.test(name)) return method;
  return (...args) => {
    checkWrite();
    if (hasListMethods && name === "push") return push(self, args);
    // A method that changes the array also reads it, which must not subscribe the caller.
    return untrack(() =>
      hasListMethods && /shift|splice|reverse/.test(name)
        ? rearrange(self, method, args)
        : method.apply(self.proxy_, args),
    );
  };
}

const objectTraps: ProxyHandler<Target> & ThisType<Watched> = {
  get(target, key, receiver) {
    const value: unknown = Reflect.get(target, key, receiver);
    // A method that a library has put in the place of a built-in one calls that by itself.
    if (typeof value === "function" && Array.isArray(target) && value === Array.prototype[key as never]) {
      return arrayMethod(this, value as Method);
    }
    read(this, key);
    const proxy = proxyOf(value);
    // A proxy must give a read-only property as it is.
    return hasReflection && proxy !== value && Object.getOwnPropertyDescriptor(target, key)?.writable === false
      ? value
      : proxy;
  },
  set(target, key, value, receiver) {
    const before = Object.getOwnPropertyDescriptor(target, key);
    if (hasReflection && before && !("value" in before)) return Reflect.set(target, key, value, receiver);
    if (before && Object.is(toRaw(before.value), toRaw(value))) return true;
    const length = Array.isArray(target) ? target.length : -1;
    target[key] = toRaw(value);
    wrote(this, key);
    if (!before || length >= 0) wrote(this, CONTENT);
    if (length >= 0 && length !== target.length) {
      wrote(this, "length");
      for (let lost = target.length as number; lost < length; lost++) wrote(this, `${lost}`);
    }
    return true;
  },
  deleteProperty(target, key) {
    if (Object.hasOwn(target, key)) {
      wrote(this, key);
      wrote(this, CONTENT);
    }
    return delete target[key];
  },
  has(target, key) {
    read(this, key);
    return key in target;
  },
};

const reflectionTraps: ProxyHandler<Target> & ThisType<Watched> = {
  getOwnPropertyDescriptor(target, key) {
    read(this, CONTENT);
    return Object.getOwnPropertyDescriptor(target, key);
  },
  ownKeys(target) {
    read(this, CONTENT);
    return Reflect.ownKeys(target);
  },
};

/** A set is handled as a map without `get`. */
type Collection = Map<unknown, unknown> & Record<PropertyKey, Method>;

function callCollection(self: Watched, name: PropertyKey, args: unknown[]): unknown {
  const target = self.raw_ as unknown as Collection;
  const isMap = target instanceof Map;
  // A collection that was built from the state holds proxies.
  const key = target.has(proxyOf(args[0])) ? proxyOf(args[0]) : toRaw(args[0]);
  if (name === "get" || name === "has") {
    read(self, key);
    return proxyOf(target[name](key));
  }
  if (name === "set" || name === "add" || name === "delete" || name === "clear") {
    const keys = name === "clear" ? [...target.keys()] : [key];
    const { size } = target;
    const replaces = name === "set" && !Object.is(toRaw(target.get(key)), toRaw(args[1]));
    const result = target[name]!(key, toRaw(args[1]));
    if (replaces || size !== target.size) for (const changed of [...keys, CONTENT]) wrote(self, changed);
    return proxyOf(result);
  }
  // Every other method only reads, so it can run on a copy whose members are reactive.
  read(self, CONTENT);
  const members = [...target].map((member) => (isMap ? member.map(proxyOf) : proxyOf(member)));
  const copy = (isMap ? new Map(members as [unknown, unknown][]) : new Set(members)) as Collection;
  if (name !== "forEach") return copy[name]!(...args);
  return copy.forEach((value, key) => (args[0] as Method).call(args[1], value, key, self.proxy_));
}

const collectionTraps: ProxyHandler<Target> & ThisType<Watched> = {
  get(target, key) {
    if (key === "size") read(this, CONTENT);
    return typeof target[key] === "function" && key !== "constructor"
      ? (...args: unknown[]) => callCollection(this, key, args)
      : target[key];
  },
};
