// The stages that are data, as text for people: for `moonc inspect` and the golden files.
import type { PlannedComponent } from "../analyze/project.ts";
import { LineIndex, type SourceFile, type Span } from "../diagnostics/source.ts";
import type { Code } from "../lower/code.ts";
import type { ComponentIr } from "../lower/ir.ts";
import type { Snippet } from "../parse/tree.ts";
import { printCode } from "./print.ts";

type Summarize = (value: object, key: string) => string | undefined;

function isEmpty(value: unknown): boolean {
  return value === undefined || value === false || value === "" || (Array.isArray(value) && value.length === 0);
}

/** An indented outline. What is empty is left out, and whatever `summarize` can put on one line stays there. */
function outline(value: unknown, summarize: Summarize, key = "", indent = ""): string {
  if (typeof value !== "object" || value === null) return ` ${JSON.stringify(value)}`;
  const summary = summarize(value, key);
  if (summary !== undefined) return ` ${summary}`;
  if (Array.isArray(value))
    return value.map((item) => `\n${indent}-${outline(item, summarize, "", `${indent}  `)}`).join("");
  const { kind, ...fields } = value as Record<string, unknown>;
  const members = Object.entries(fields).filter(([, field]) => !isEmpty(field));
  return (
    (typeof kind === "string" ? ` ${kind}` : "") +
    members.map(([name, field]) => `\n${indent}${name}:${outline(field, summarize, name, `${indent}  `)}`).join("")
  );
}

function placeIn(file: SourceFile): (span: Span) => string {
  const lines = new LineIndex(file.text);
  return ({ start }) => Object.values(lines.positionAt(start)).join(":");
}

export function parseText({ file, model }: PlannedComponent): string {
  const place = placeIn(file);
  const { imports, template, head, styles, scriptSpan } = model.parsed;
  const summarize: Summarize = (value) => {
    if ("start" in value) return place(value as Span);
    const { root, text, span } = value as Snippet<Span | undefined>;
    return root && `{{ ${text.slice(root.start, root.end)} }} at ${place(span)}`;
  };
  return `${outline({ imports, scriptSpan, head, template, styles }, summarize).trim()}\n`;
}

export function analysisText(component: PlannedComponent): string {
  const { file, model, plan, reasons, interactive, ships } = component;
  const place = placeIn(file);
  const { state, data, props } = model.containers;
  const summary = {
    ships: interactive ? "wherever it is used" : ships ? "where a parent needs it" : "never",
    reasons: reasons.map(({ text, span }) => `${place(span)} ${text}`),
    props: [...(props?.keys ?? [])].join(", "),
    state: [...(state?.keys ?? [])].join(", "),
    data: [...(data?.keys ?? [])].join(", "),
    actions: [...model.actions.keys()].join(", "),
    serverFunctions: model.serverFunctions.map(({ name }) => name).join(", "),
    reactiveData: plan.reactiveData,
    shippedDeclarations: model.declarations
      .filter((one) => plan.browser.pieces.has(one))
      .map(({ names, span }) => `${place(span)} ${names.join(", ")}`.trim()),
    published: plan.browser.published.map(({ path }) => path),
    blocks: [...plan.bindings.blocks].map(([{ span, kind }, mode]) => `${place(span)} ${mode} ${kind}`),
    children: [...plan.usages.keys()].map(
      (node) => `${place(node.span)} ${node.tag} ${plan.bindings.usages.get(node)?.mode ?? "detached"}`,
    ),
  };
  return `${outline(summary, () => undefined).trim()}\n`;
}

const CODE_FIELDS = new Set([
  "code",
  "value",
  "html",
  "condition",
  "source",
  "pattern",
  "key",
  "selection",
  "component",
  "chosenTag",
]);

export function irText({ view, head, hooks }: ComponentIr): string {
  const oneLine = (code: unknown): string => printCode(code as Code, "browser").text.replace(/\s*\n\s*/g, " ");
  const summarize: Summarize = (value, key) => {
    if (key === "behaviours" || key === "sends") return (value as Code[]).map(oneLine).join("; ");
    return CODE_FIELDS.has(key) ? oneLine(value) : undefined;
  };
  const present = Object.entries(hooks).flatMap(([name, steps]) =>
    steps.length > 0 ? `${name}: ${steps.map(oneLine).join(", ")}` : [],
  );
  return `${outline({ hooks: present, head, view }, summarize).trim()}\n`;
}
