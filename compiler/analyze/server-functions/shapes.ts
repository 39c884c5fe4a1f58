// Turns the checker's types into the shapes that requests are validated against.
import { type Checker, ElementFlags, SymbolFlags, type Type, TypeFlags } from "typescript/async";
import type { Member, Shape, ShapeIndex } from "../../../runtime/host/shape.ts";
import { isLibrary, unresolvedBase } from "./unresolved-types.ts";

/** A type that no value from a request could be shown to have. */
export class Unvalidatable extends Error {
  /** From the value whose type was asked for: `.items[].owner`. */
  path = "";
  readonly type: string;
  readonly reason: UnvalidatableReason;

  constructor(type: string, reason: UnvalidatableReason) {
    super(`${type} cannot be validated.`);
    this.type = type;
    this.reason = reason;
  }
}

export type UnvalidatableReason = "function" | "instance" | "empty-list" | "unresolved" | "endless" | "other";

/** In the state, objects may have methods, which are left out and come back from setup. Arguments may hold bytes. */
export type ValueRole = "props" | "state" | "args";

/** The built-in types that only arguments can have. */
const BINARY_SHAPES: Readonly<Record<string, Shape>> = {
  File: { kind: "file" },
  Blob: { kind: "file" },
  Uint8Array: { kind: "bytes" },
  FormData: { kind: "form-data" },
};

/** A generic type can unfold without end. */
const MAX_DEPTH = 60;

const SIMPLE: readonly [TypeFlags, Shape][] = [
  [TypeFlags.Any | TypeFlags.Unknown, { kind: "any" }],
  [TypeFlags.Never, { kind: "never" }],
  [TypeFlags.Undefined | TypeFlags.Void, { kind: "undefined" }],
  [TypeFlags.Null, { kind: "literal", value: null }],
  [TypeFlags.String, { kind: "string" }],
  [TypeFlags.Number, { kind: "number" }],
  [TypeFlags.Boolean, { kind: "boolean" }],
  [TypeFlags.BigInt, { kind: "bigint" }],
];

export class ShapeReader {
  readonly shapes: Shape[] = [];
  readonly #checker: Checker;
  readonly #indexes = new Map<string, ShapeIndex>();
  #depth = 0;
  #role: ValueRole = "props";

  constructor(checker: Checker) {
    this.#checker = checker;
  }

  add(shape: Shape): ShapeIndex {
    return this.shapes.push(shape) - 1;
  }

  /** Adds the shape of a type. If it throws `Unvalidatable`, it has added nothing. */
  async read(type: Type, role: ValueRole): Promise<ShapeIndex> {
    const { length } = this.shapes;
    this.#role = role;
    try {
      return await this.#read(type, "");
    } catch (error) {
      this.shapes.length = length;
      for (const [key, index] of this.#indexes) if (index >= length) this.#indexes.delete(key);
      throw error;
    }
  }

  /** The properties that hold data, each with its type. */
  async fieldsOf(type: Type): Promise<{ name: string; type: Type; optional: boolean }[]> {
    const properties = (await type.getProperties()).filter(({ flags, escapedName }) => {
      const isGetter = flags & SymbolFlags.GetAccessor && !(flags & SymbolFlags.SetAccessor);
      return !isGetter && !String(escapedName).startsWith("__@");
    });
    const types = properties.length > 0 ? await this.#checker.getTypeOfSymbol(properties) : [];
    return properties.map(({ name, flags }, index) => ({
      name,
      type: types[index]!,
      optional: (flags & SymbolFlags.Optional) !== 0,
    }));
  }

  async indexesOf(type: Type): Promise<{ key: ShapeIndex; value: ShapeIndex }[]> {
    const indexes = [];
    for (const { keyType, valueType } of await type.getIndexInfos()) {
      if (keyType.flags & TypeFlags.ESSymbol) continue;
      indexes.push({ key: await this.#read(keyType, ""), value: await this.#read(valueType, "[…]") });
    }
    return indexes;
  }

  async #read(type: Type, step: string): Promise<ShapeIndex> {
    const key = `${type.id} ${this.#role}`;
    const known = this.#indexes.get(key);
    if (known !== undefined) return known;
    const index = this.add({ kind: "never" });
    this.#indexes.set(key, index);
    this.#depth++;
    try {
      if (this.#depth > MAX_DEPTH) await this.#refuse(type, "endless");
      this.shapes[index] = await this.#shapeOf(type);
      return index;
    } catch (error) {
      if (error instanceof Unvalidatable && error.reason !== "endless") error.path = step + error.path;
      throw error;
    } finally {
      this.#depth--;
    }
  }

  async #shapeOf(type: Type): Promise<Shape> {
    if (type.isErrorType()) return this.#refuse(type, "unresolved");
    const simple = SIMPLE.find(([flags]) => type.flags & flags)?.[1];
    if (simple) return simple;
    if (type.isLiteralType()) {
      const { value } = type;
      return typeof value === "bigint" ? { kind: "bigint-literal", digits: `${value}` } : { kind: "literal", value };
    }
    if (type.isUnionType()) return { kind: "union", options: await this.#readAll(await type.getTypes(), () => "") };
    if (type.isTemplateLiteralType()) {
      const parts = await type.getTypes();
      if (!parts.every(({ flags }) => flags & (TypeFlags.String | TypeFlags.Number))) await this.#refuse(type, "other");
      const holes = parts.map(({ flags }) => (flags & TypeFlags.String ? "string" : "number"));
      return { kind: "template", texts: type.texts, holes };
    }
    if (type.isTypeParameter()) {
      const constraint = await this.#checker.getBaseConstraintOfType(type);
      return constraint && constraint.id !== type.id ? this.#shapeOf(constraint) : { kind: "any" };
    }
    if (type.flags & TypeFlags.NonPrimitive) return { kind: "nonprimitive" };
    if (type.isIntersectionType()) {
      // A branded primitive claims a check that only the author's own code can make.
      for (const part of await type.getTypes()) {
        if (!part.isObjectType() || (await this.#checker.isArrayLikeType(part))) await this.#refuse(type, "other");
        if (await isInstance(part)) await this.#refuse(type, "instance");
      }
      return this.#object(type);
    }
    if (!type.isObjectType()) return this.#refuse(type, "other");
    return (await this.#collection(type)) ?? this.#object(type);
  }

  async #collection(type: Type): Promise<Shape | undefined> {
    const name = await builtInName(type);
    if (name === "Date") return { kind: "date" };
    if (this.#role === "args" && name && Object.hasOwn(BINARY_SHAPES, name)) return BINARY_SHAPES[name];
    if (!type.isTypeReference()) return undefined;
    const parts = await this.#checker.getTypeArguments(type);
    if (type.isTupleType()) return this.#tuple((await type.getTarget()).elementFlags, parts);
    switch (name?.replace(/^Readonly/, "")) {
      case "Array":
        if (parts[0]!.flags & TypeFlags.Never) await this.#refuse(type, "empty-list");
        return { kind: "list", rest: await this.#read(parts[0]!, "[]") };
      case "Set":
        return { kind: "set", item: await this.#read(parts[0]!, "[]") };
      case "Map":
        return { kind: "map", key: await this.#read(parts[0]!, "[key]"), value: await this.#read(parts[1]!, "[]") };
      default:
        return undefined;
    }
  }

  async #tuple(flags: readonly ElementFlags[], parts: readonly Type[]): Promise<Shape> {
    const shapes = await this.#readAll(parts.slice(0, flags.length), (index) => `[${index}]`);
    const restAt = flags.findIndex((flag) => flag & ElementFlags.Variable);
    const first = shapes
      .slice(0, restAt < 0 ? undefined : restAt)
      .map((shape, index): Member => (flags[index]! & ElementFlags.Optional ? { shape, optional: true } : { shape }));
    return { kind: "list", first, ...(restAt >= 0 && { rest: shapes[restAt], last: shapes.slice(restAt + 1) }) };
  }

  async #object(type: Type): Promise<Shape> {
    if (await isCallable(type)) await this.#refuse(type, "function");
    if (await isInstance(type)) await this.#refuse(type, "instance");
    const lostBase = await unresolvedBase(this.#checker, type);
    if (lostBase !== undefined) throw new Unvalidatable(lostBase, "unresolved");
    const members: [string, Member][] = [];
    const fields = await this.fieldsOf(type);
    for (const { name, type: field, optional } of fields) {
      if ((optional || this.#role === "state") && (await isCallable(field))) continue;
      members.push([name, { shape: await this.#read(field, `.${name}`), ...(optional && { optional }) }]);
    }
    const indexes = await this.indexesOf(type);
    if (indexes.length > 0) return { kind: "object", members, indexes };
    return fields.length > 0 ? { kind: "object", members } : { kind: "nonnull" };
  }

  async #readAll(types: readonly Type[], stepOf: (index: number) => string): Promise<ShapeIndex[]> {
    const indexes: ShapeIndex[] = [];
    for (const type of types) indexes.push(await this.#read(type, stepOf(indexes.length)));
    return indexes;
  }

  async #refuse(type: Type, reason: UnvalidatableReason): Promise<never> {
    throw new Unvalidatable(await this.#checker.typeToString(type), reason);
  }
}

/** Whether a type is a function or a class, ignoring `null` and `undefined`. */
export async function isCallable(type: Type): Promise<boolean> {
  const present = type.isUnionType() ? await type.getNonNullableType() : type;
  if (!(present.flags & TypeFlags.StructuredType)) return false;
  return (await present.getCallSignatures()).length + (await present.getConstructSignatures()).length > 0;
}

/** The name of an interface from TypeScript's own libraries. */
async function builtInName(type: Type): Promise<string | undefined> {
  const symbol = await type.getSymbol();
  const isBuiltIn = symbol?.declarations.some(({ path }) => isLibrary(path));
  return isBuiltIn && symbol!.flags & SymbolFlags.Interface ? symbol!.name : undefined;
}

/** Whether a type is the instance of a class: the author's, or a built-in one such as `File`. */
async function isInstance(type: Type): Promise<boolean> {
  const flags = (await type.getSymbol())?.flags ?? 0;
  if (flags & SymbolFlags.Class) return true;
  if ((await builtInName(type)) === undefined) return false;
  const hasMethods = (await type.getProperties()).some((property) => property.flags & SymbolFlags.Method);
  return hasMethods || (flags & SymbolFlags.Variable) !== 0;
}
