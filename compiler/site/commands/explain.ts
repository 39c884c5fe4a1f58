import { brotliCompressSync } from "node:zlib";
import type { Project } from "../../analyze/project.ts";
import { shownPath } from "../../diagnostics/render.ts";
import { LineIndex, lineOf } from "../../diagnostics/source.ts";
import type { PreparedSite } from "./build.ts";
import { formatBytes } from "../project/bytes.ts";

/** What each route loads, and why each component does or does not reach the browser. */
export function explainBuild(built: PreparedSite): string {
  return [explainRoutes(built), ...explainComponents(built)].map((section) => `${section.join("\n")}\n`).join("\n");
}

function explainRoutes({ site, plan, stylesheets, scripts }: PreparedSite): string[] {
  const compressed = new Map<string, number>();
  const weigh = (urls: readonly string[], kind: string): string => {
    if (urls.length === 0) return `no ${kind}`;
    let raw = 0;
    let brotli = 0;
    for (const url of urls) {
      const content = site.source.assets.files.get(url.slice(site.config.base.length))!;
      if (!compressed.has(url)) compressed.set(url, brotliCompressSync(content).length);
      raw += Buffer.byteLength(content);
      brotli += compressed.get(url)!;
    }
    return `${formatBytes(raw)} of ${kind} (${formatBytes(brotli)} Brotli)`;
  };

  const routes = plan.table.routes.filter(({ kind }) => kind !== "endpoint");
  const views = routes.map((route) => ({ name: route.name, view: plan.viewOf(route) }));
  if (plan.notFound) views.push({ name: "404.html", view: plan.viewOf(plan.notFound, "not-found") });
  const width = Math.min(40, Math.max(0, ...views.slice(0, 1000).map(({ name }) => name.length)));
  const lines = views.flatMap(({ name, view }) => {
    const script = scripts.get(view);
    const weights = [
      weigh(script ? [script.script, ...script.preloads] : [], "JavaScript"),
      weigh(stylesheets.get(view) ?? [], "CSS"),
    ];
    const { outlet, guarded, followsHash, opensRoutes } = view.needs;
    const contents = [
      ...plan.project.islandsOf(view.components).map(({ component }) => component.name),
      ...(outlet ? ["client navigation"] : []),
      ...(guarded ? ["guards"] : []),
      ...(followsHash ? ["old #/ links"] : []),
      ...(opensRoutes ? ["unlisted params"] : []),
    ];
    const purpose = contents.length > 0 ? [`for ${[...new Set(contents)].join(", ")}`] : [];
    const published = script ? publishedBy(plan.project, view.components) : [];
    const details = [...purpose, ...published].map((line) => `  ${" ".repeat(width)}  ${line}`);
    return [`  ${name.padEnd(width)}  ${weights.join(", ")}`, ...details];
  });
  return ["Routes", ...lines];
}

/** The data that a route's HTML holds for its scripts. */
function publishedBy(project: Project, components: readonly string[]): string[] {
  const islands = new Set(project.islandsOf(components).map(({ component }) => component.path));
  const below = project.below(components).map(({ path }) => project.planned(path));
  const sendsValues = below.some(({ plan }) => plan.browser.sent.length > 0);
  return below.flatMap(({ path, name, file, plan }) => {
    // A component that only its parent starts gets its props from that parent, which may have to send them whole for it.
    const published = plan.browser.published.filter(
      ({ isProp, whole }) => !isProp || islands.has(path) || (whole && sendsValues),
    );
    const inPart = published.flatMap(({ path: part, whole }) => (whole ? [] : part));
    const wholes = published.flatMap(({ path: part, whole }) => {
      const place = whole?.span ? ` (${shownPath(path)}:${lineOf(file, whole.span)})` : "";
      return whole ? `${name} publishes all of ${part}, since it ${whole.why}${place}` : [];
    });
    return [...(inPart.length > 0 ? [`${name} publishes ${inPart.join(", ")}`] : []), ...wholes];
  });
}

function explainComponents({ site, project }: PreparedSite): string[][] {
  const components = [...project.components.keys()].map((path) => project.planned(path));
  const shipping = components
    .filter(({ ships }) => ships)
    .flatMap(({ name, path, file, reasons }) => {
      const lines = new LineIndex(file.text);
      const because = reasons.map(({ text, span }) => {
        const { line, column } = lines.positionAt(span.start);
        return `    ${shownPath(path)}:${line}:${column}  ${text}`;
      });
      return [`  ${name}`, ...because];
    });
  const htmlOnly = components.filter(({ ships }) => !ships).map(({ path }) => `  ${site.source.displayPath(path)}`);
  return [
    ...(shipping.length > 0 ? [["Components that ship code", ...shipping]] : []),
    ...(htmlOnly.length > 0 ? [["Components that are HTML only", ...htmlOnly]] : []),
  ];
}
