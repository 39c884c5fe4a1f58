// The JSON Schema that editors use is also what the build checks against, so the two cannot drift apart.
import { join } from "node:path";
import type { Report } from "../../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../../diagnostics/suggest.ts";
import { packageRoot, requireLazily } from "../installation.ts";
import { type JsonNode, propertiesOf, spanOf, valueOf } from "../json.ts";
import { isCodeNode } from "./code-tree.ts";

/** The part of JSON Schema that ours uses. */
interface Schema {
  readonly $ref?: string;
  readonly description?: string;
  /** Our own keyword, for a value that only `spa.config.ts` can give. It is passed on as it is. */
  readonly code?: "function" | "array";
  readonly type?: string | readonly string[];
  readonly enum?: readonly string[];
  readonly pattern?: string;
  readonly patternErrorMessage?: string;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly items?: Schema;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly propertyNames?: Schema;
  readonly additionalProperties?: Schema | false;
  readonly definitions?: Readonly<Record<string, Schema>>;
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: "a string",
  number: "a number",
  boolean: "`true` or `false`",
  array: "a list",
  object: "an object",
  function: "a function",
};

/** The config's value, without the parts that were reported. */
export function validateConfig(tree: JsonNode, report: Report): unknown {
  return validate(tree, configSchema(), "The config", report);
}

/** If `value` is invalid for a top-level key, describes what it must be. */
export function problemWithSetting(key: string, value: string): string | undefined {
  return unmetExpectation({ type: "string", value }, dereference(configSchema().properties![key]!));
}

function configSchema(): Schema {
  return requireLazily(join(packageRoot, "schema", "spa.config.schema.json")) as Schema;
}

function dereference(schema: Schema): Schema {
  return schema.$ref ? { ...configSchema().definitions![schema.$ref.split("/").at(-1)!], ...schema } : schema;
}

function validate(node: JsonNode, written: Schema, subject: string, report: Report): unknown {
  const schema = dereference(written);
  if (schema.code && !isCodeNode(node)) {
    report(spanOf(node), "config_needs_code", subject);
    return undefined;
  }
  const expected = unmetExpectation(node, schema);
  if (expected !== undefined) {
    const hint = didYouMean(String(node.value), schema.enum ?? [], schema.description ?? "");
    report(spanOf(node), "config_value_invalid", subject, expected, hint);
    return undefined;
  }
  if (schema.items) {
    const items = node.children!.map((item) => validate(item, schema.items!, `An item of ${subject}`, report));
    // Dropping only the faulty items would shift the positions of the others.
    return items.includes(undefined) ? undefined : items;
  }
  if (schema.additionalProperties !== undefined) return validateProperties(node, schema, report);
  return isCodeNode(node) ? node.given : valueOf(node);
}

function validateProperties(node: JsonNode, schema: Schema, report: Report): Record<string, unknown> {
  const known = new Map(Object.entries(schema.properties ?? {}));
  const values = new Map<string, unknown>();
  for (const [keyNode, valueNode] of propertiesOf(node)) {
    const key = keyNode.value as string;
    const valueSchema = known.get(key) ?? schema.additionalProperties;
    if (values.has(key)) report(spanOf(keyNode), "config_key_duplicate", key);
    if (!valueSchema) {
      const keys = [...known.keys()].filter((name) => name !== "$schema");
      report(spanOf(keyNode), "config_key_unknown", key, didYouMean(key, keys, `Known here: ${keys.join(", ")}.`));
      continue;
    }
    if (schema.propertyNames && validate(keyNode, schema.propertyNames, `\`${key}\``, report) === undefined) continue;
    // Python writes a setting that is not given as null.
    const isUnset = valueNode.type === "null" && known.has(key);
    values.set(key, isUnset ? undefined : validate(valueNode, valueSchema, `\`${key}\``, report));
  }
  return Object.fromEntries([...values].filter(([, value]) => value !== undefined));
}

function unmetExpectation({ type, value }: { type: string; value?: unknown }, schema: Schema): string | undefined {
  if (schema.enum) {
    return schema.enum.includes(value as string) ? undefined : schema.enum.map((one) => `"${one}"`).join(" or ");
  }
  if (schema.type === "integer") {
    const { minimum = -Infinity, maximum = Infinity } = schema;
    const fits = typeof value === "number" && Number.isInteger(value) && value >= minimum && value <= maximum;
    return fits ? undefined : `a whole number from ${minimum} to ${maximum}`;
  }
  const types = [schema.code ?? schema.type ?? type].flat();
  if (!types.includes(type)) return types.map((name) => TYPE_NAMES[name]).join(" or ");
  return schema.pattern && !new RegExp(schema.pattern).test(value as string) ? schema.patternErrorMessage : undefined;
}
