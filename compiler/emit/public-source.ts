import type { PlannedComponent } from "../analyze/project.ts";
import type { Span } from "../diagnostics/source.ts";
import { spanIn } from "../syntax/snippets.ts";

/** The file as a public source map may show it: of the script, only what ships. Positions stay as they are. */
export function publicSource({ file, model, plan }: PlannedComponent): string {
  const { script, scriptSpan } = model.parsed;
  if (!script || !scriptSpan) return file.text;
  const shown = new Uint8Array(file.text.length).fill(1);
  const mark = ({ start, end }: Span, isShown: boolean): unknown => shown.fill(+isShown, start, end);

  mark(scriptSpan, false);
  for (const { span } of plan.browser.pieces) mark(span, true);
  for (const part of model.containers.data?.binding.parts?.values() ?? [])
    if (!plan.browser.pieces.has(part)) mark(part.span, false);
  for (const { call } of model.loads) mark(spanIn(script, { start: call.callee.end, end: call.end }), false);
  for (const { declaration } of model.serverFunctions) mark(declaration.span, false);
  return file.text.replace(/[^\n]/g, (unit, offset: number) => (shown[offset] ? unit : " ")).replace(/ +$/gm, "");
}
