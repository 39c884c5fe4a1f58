import type { PlannedComponent } from "../analyze/project.ts";
import { allNodes } from "../analyze/template-walk.ts";
import type { Span } from "../diagnostics/source.ts";
import { spanIn } from "../syntax/snippets.ts";

/** The file as a public source map may show it: only what ships. Positions stay as they are. */
export function publicSource({ file, model, plan }: PlannedComponent): string {
  const { script, templateSpan } = model.parsed;
  const { browser, bindings, component, created } = plan;
  const liveBlocks = allNodes(component.template).filter(
    (node) => (node.kind === "if" || node.kind === "for") && bindings.blocks.get(node) === "live",
  );
  const markup = created && templateSpan ? [templateSpan] : liveBlocks.map(({ span }) => span);
  const code = [...browser.pieces, ...bindings.snippets.keys()].map(({ span }) => span);

  const dataParts = [...(model.containers.data?.binding.parts?.values() ?? [])];
  const leftAtBuild = [
    ...dataParts.filter((part) => !browser.pieces.has(part)).map(({ span }) => span),
    ...browser.sent.flatMap((sent) => ("span" in sent ? sent.span : [])),
    ...model.loads.map(({ call }) => spanIn(script!, { start: call.callee.end, end: call.end })),
    ...model.serverFunctions.map(({ declaration }) => declaration.span),
  ];
  return keepOnly(file.text, [...markup, ...code], leftAtBuild);
}

/** Blanks the text outside the `kept` spans, and the `excepted` spans inside them. */
export function keepOnly(text: string, kept: readonly Span[], excepted: readonly Span[] = []): string {
  const isShown = new Uint8Array(text.length);
  for (const { start, end } of kept) isShown.fill(1, start, end);
  for (const { start, end } of excepted) isShown.fill(0, start, end);
  return text.replace(/[^\n]/g, (unit, offset: number) => (isShown[offset] ? unit : " ")).replace(/ +$/gm, "");
}
