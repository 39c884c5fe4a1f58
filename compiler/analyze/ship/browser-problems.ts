// The problems of code that would have to run in the browser and cannot.
import { lineOf, type Span } from "../../diagnostics/source.ts";
import { readsSecretEnvironment, type ServerChain } from "../modules.ts";
import { importDeclaration } from "../script/declarations.ts";
import type { Link } from "../script/model.ts";
import type { Need } from "./browser-code.ts";
import type { SliceFindings } from "./browser-slice.ts";
import { flowOf, overlaps, type ShipContext } from "./context.ts";
import type { Plan } from "./plan.ts";

export interface BrowserProblem extends ServerChain {
  readonly kind: "server" | "load";
  readonly span: Span;
}

export function serverOnlyNeeds({ modules }: ShipContext, plan: Plan, needs: readonly Need[]): BrowserProblem[] {
  const { path, file } = plan.component;
  const problems = new Map<unknown, BrowserProblem>();
  const step = ({ span, name }: Link): string =>
    `${modules.host.displayPath(path)}:${lineOf(file, span)} uses \`${name}\``;
  for (const { link, trail } of needs) {
    const specifier = importDeclaration(link.binding)?.specifier;
    const chain = specifier === undefined ? undefined : modules.serverChain(specifier, path);
    const key = link.binding ?? link.path.join();
    if ((!chain && !readsSecretEnvironment(link)) || problems.has(key)) continue;
    const subject = chain?.subject ?? `\`${["process", ...link.path.slice(0, 2)].join(".")}\``;
    const steps = [...new Set([...trail, link].map(step)), ...(chain?.steps ?? [])];
    problems.set(key, { kind: "server", span: link.span, subject, steps });
  }
  return [...problems.values()];
}

/** Finds what a component's browser code needs and cannot have. Call it once the plans have settled. */
export function findBrowserProblems(context: ShipContext, plan: Plan, { needs }: SliceFindings): BrowserProblem[] {
  const { path, model, name } = plan.component;
  const problems = serverOnlyNeeds(context, plan, needs);
  for (const { link } of plan.created ? needs : []) {
    if (link.binding?.load) problems.push({ kind: "load", span: link.span, subject: name, steps: plan.created! });
  }
  for (const declaration of model.declarations) {
    const isBare =
      declaration.form === "import" && declaration.names.length === 0 && plan.browser.pieces.has(declaration);
    const chain = isBare ? context.modules.serverChain(declaration.specifier, path) : undefined;
    if (chain) problems.push({ kind: "server", span: declaration.span, ...chain });
  }
  return problems;
}

export function reportBrowserProblem({ component }: Plan, { kind, span, subject, steps }: BrowserProblem): void {
  component.report(span, kind === "load" ? "load_in_browser" : "server_only_in_browser", subject, steps);
}

/** A `load` runs at build time alone, so the browser sees only those of its writes that are part of a sent value. */
export function findLostWrites(context: ShipContext, plan: Plan, findings: SliceFindings | undefined): Span[] {
  const flow = flowOf(context, plan);
  const toModules = flow.writes.all.filter((write) => {
    const isStore = flow.inCells.has(write.access.object);
    return write.when === "load" && isStore && overlaps(flow.modulesChangedBy(write), context.announced["module used"]);
  });
  // A module's plain variables, such as a cache, are the build's own.
  const toOwn = findings?.lostWrites.filter(
    ({ access }) => flow.sharedNames(access).length === 0 && access.object.origin !== "package",
  );
  const units = new Set([...(toOwn ?? []), ...toModules].map(({ unit }) => unit));
  return [...units].map(({ span }) => span);
}
