// Instances of classes in a persisted store. Their data is stored, and the initial value's class makes them anew.
import type { Fields } from "./copy.ts";

interface Class {
  new (json: unknown): unknown;
  fromJSON?(json: unknown): unknown;
  from?(json: unknown): unknown;
}

/** The bundler drops the code for instances unless the initial value of some store may hold one. */
export let hasInstances = false;

export function useInstances(): void {
  hasInstances = true;
}

/** For a class with `toJSON`, such as `URL`: the instance whose JSON this is, if the class can make it. */
export function fromJson(json: unknown, model: object): unknown {
  const Model = model.constructor as Class;
  const ways = [
    () => Model.fromJSON!(json),
    () => Model.from!(json),
    () => new Model(json),
    () => withFields(model, json),
  ];
  for (const make of ways) {
    try {
      const made = make();
      if (made instanceof Model && JSON.stringify(made) === JSON.stringify(json)) return made;
    } catch {
      // The class does not offer this way.
    }
  }
  return undefined;
}

export function withFields(model: object, fields: unknown): Fields {
  const descriptors = Object.getOwnPropertyDescriptors({ ...model, ...(fields as object) });
  return Object.create(Object.getPrototypeOf(model) as object, descriptors) as Fields;
}

/** Whether an instance has private fields or internal slots, which only its constructor can create. */
export function hasHiddenFields(instance: object): boolean {
  const prototype = Object.getPrototypeOf(instance) as object | null;
  if (!prototype || prototype === Object.prototype) return false;
  return /\.#|\[native code]/.test(String(prototype.constructor)) || hasHiddenFields(prototype);
}
