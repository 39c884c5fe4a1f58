// Deep reactivity, for plain objects, arrays, maps and sets. Instances of other classes are left as they are.
import { memo } from "./derived.ts";
import { observer, track, trigger, untrack, type Source } from "./graph.ts";
import { needsCollections, needsListMethods, needsReflection } from "../shared/site-features.ts";
import { checkWrite } from "./template-guard.ts";

type Method = (...args: unknown[]) => unknown;
type Target = Record<PropertyKey, unknown>;

/** The handler of one proxy, which also holds what is known of its object. */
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
/** The handlers, by raw object and by proxy. */
const watched = /* @__PURE__ */ new WeakMap<object, Watched>();

// The bundler drops the code behind each of these unless some component turns it on.
let hasCollections = false;
let hasReflection = false;
let hasListMethods = false;

/** For state that may hold a map or a set. */
export function useCollections(): void {
  hasCollections = true;
}

/** For code that lists an object's keys. */
export function useKeyLists(): void {
  objectTraps.ownKeys = ownKeys;
  objectTraps.getOwnPropertyDescriptor = ownDescriptor;
}

/** For code that computes an object's keys, freezes it, or gives it a setter or a read-only property. */
export function useReflection(): void {
  hasReflection = true;
}

/** For code that searches a list, or moves its items. */
export function useListMethods(): void {
  hasListMethods = true;
}

/** Makes a value reactive at any depth, with all that the site may need of it. */
export function reactive<T>(value: T): T {
  useKeyLists();
  if (needsCollections) useCollections();
  if (needsReflection) useReflection();
  if (needsListMethods) useListMethods();
  return proxyOf(value);
}

function trackKey(self: Watched, key: unknown): void {
  if (!observer) return;
  let source = self.sources_.get(key);
  if (!source) {
    if ((hasCollections || hasReflection) && self.sources_.size > (self.sweepAt_ ?? FIRST_SWEEP)) sweep(self);
    self.sources_.set(key, (source = { next_: undefined }));
  }
  track(source);
}

/** Drops the sources without readers. Otherwise a set would hold on to every key that it was ever asked about. */
function sweep(self: Watched): void {
  for (const [key, source] of self.sources_) if (!source.next_) self.sources_.delete(key);
  self.sweepAt_ = FIRST_SWEEP + 2 * self.sources_.size;
}

function triggerKey(self: Watched, key: unknown): void {
  checkWrite();
  trigger(self.sources_.get(key));
}

export function toRaw<T>(value: T): T {
  return (watched.get(value as object)?.raw_ as T | undefined) ?? value;
}

/** The proxy of a value that can have one, with the features that have been turned on; else the value itself. */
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
  trackKey(self, CONTENT);
  return toRaw(array).map(proxyOf);
}

/** Turns the getters of an object in the state into cached values, in place. */
export function cacheGetters<T extends object>(object: T): T {
  for (const key in object) {
    const get = Object.getOwnPropertyDescriptor(object, key)?.get;
    if (get) Object.defineProperty(object, key, { get: memo(get.bind(proxyOf(object))) });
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
    if (changed) triggerKey(self, key);
  }
  return proxyOf(result);
}

function push(self: Watched, items: unknown[]): number {
  const array = self.raw_ as unknown[] & Target;
  for (const item of items) {
    const index = Array.prototype.push.call(array, toRaw(item)) - 1;
    triggerKey(self, `${index}`);
  }
  if (items.length > 0) for (const key of ["length", CONTENT]) triggerKey(self, key);
  return array.length;
}

/** An array that was built from the state holds proxies, so an item may be there in either form. */
function search(self: Watched, method: Method, [item, ...rest]: unknown[]): unknown {
  trackKey(self, CONTENT);
  const forms = [toRaw(item), proxyOf(item)];
  const [asRaw, asProxy] = forms.map((form) => method.call(self.raw_, form, ...rest)) as [number, number];
  const wantsLower = method.name === "indexOf" && asRaw >= 0 && asProxy >= 0;
  // The greater is also the right one of two booleans, and of two positions of which one is -1.
  return (wantsLower ? asRaw < asProxy : asRaw > asProxy) ? asRaw : asProxy;
}

function arrayMethod(self: Watched, method: Method): Method {
  if (hasListMethods && /^(includes|indexOf|lastIndexOf)$/.test(method.name))
    return (...args) => search(self, method, args);
  if (!/^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin)$/.test(method.name)) return method;
  return (...args) => {
    checkWrite();
    if (hasListMethods && method.name === "push") return push(self, args);
    // A method that changes the array also reads it, which must not subscribe the caller.
    return untrack(() =>
      hasListMethods && /shift|splice|reverse/.test(method.name)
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
    trackKey(this, key);
    const proxy = proxyOf(value);
    // A proxy must give a read-only property as it is.
    const isReadOnly =
      hasReflection && proxy !== value && Object.getOwnPropertyDescriptor(target, key)?.writable === false;
    return isReadOnly ? value : proxy;
  },
  set(target, key, value, receiver) {
    const before = Object.getOwnPropertyDescriptor(target, key);
    if (hasReflection && before && !("value" in before)) return Reflect.set(target, key, value, receiver);
    if (before?.writable && Object.is(toRaw(before.value), toRaw(value))) return true;
    const oldLength = Array.isArray(target) ? target.length : -1;
    target[key] = toRaw(value);
    triggerKey(this, key);
    if (!before || oldLength >= 0) triggerKey(this, CONTENT);
    if (oldLength >= 0 && oldLength !== target.length) {
      triggerKey(this, "length");
      for (let lost = target.length as number; lost < oldLength; lost++) triggerKey(this, `${lost}`);
    }
    return true;
  },
  deleteProperty(target, key) {
    if (Object.hasOwn(target, key)) {
      triggerKey(this, key);
      triggerKey(this, CONTENT);
    }
    return delete target[key];
  },
  has(target, key) {
    trackKey(this, key);
    return key in target;
  },
};

function ownKeys(this: Watched, target: Target): (string | symbol)[] {
  trackKey(this, CONTENT);
  return Reflect.ownKeys(target);
}

function ownDescriptor(this: Watched, target: Target, key: PropertyKey): PropertyDescriptor | undefined {
  trackKey(this, CONTENT);
  return Object.getOwnPropertyDescriptor(target, key);
}

/** A set is handled as a map without `get`. */
type Collection = Map<unknown, unknown> & Record<PropertyKey, Method>;

function callCollection(self: Watched, name: PropertyKey, args: unknown[]): unknown {
  const target = self.raw_ as unknown as Collection;
  const isMap = target instanceof Map;
  // A collection that was built from the state holds proxies.
  const key = target.has(proxyOf(args[0])) ? proxyOf(args[0]) : toRaw(args[0]);
  if (name === "get" || name === "has") {
    trackKey(self, key);
    return proxyOf(target[name](key));
  }
  if (name === "set" || name === "add" || name === "delete" || name === "clear") {
    const keys = name === "clear" ? [...target.keys()] : [key];
    const { size } = target;
    const replaces = name === "set" && !Object.is(toRaw(target.get(key)), toRaw(args[1]));
    const result = target[name]!(key, toRaw(args[1]));
    if (replaces || size !== target.size) for (const changed of [...keys, CONTENT]) triggerKey(self, changed);
    return proxyOf(result);
  }
  // Every other method only reads, so it can run on a copy whose members are reactive.
  trackKey(self, CONTENT);
  const members = [...target].map((member) => (isMap ? member.map(proxyOf) : proxyOf(member)));
  const copy = (isMap ? new Map(members as [unknown, unknown][]) : new Set(members)) as Collection;
  if (name !== "forEach") return copy[name]!(...args);
  return copy.forEach((value, key) => (args[0] as Method).call(args[1], value, key, self.proxy_));
}

const collectionTraps: ProxyHandler<Target> & ThisType<Watched> = {
  get(target, key) {
    if (key === "size") trackKey(this, CONTENT);
    return typeof target[key] === "function" && key !== "constructor"
      ? (...args: unknown[]) => callCollection(this, key, args)
      : target[key];
  },
};
