// Warns of server code that runs without an error, but cannot do what its author expects.
import { importDeclaration } from "../script/declarations.ts";
import type { Binding, ComponentModel, Link } from "../script/model.ts";
import type { Report } from "../../diagnostics/diagnostic.ts";
import { propertiesOf, unwrap } from "../../syntax/nodes.ts";
import { isChange } from "../../syntax/references.ts";
import { spanIn } from "../../syntax/snippets.ts";
import { cacheCallsIn } from "./cache-calls.ts";
import { lateBodyLimits } from "./guards.ts";
import { hasPersonalLoad, namesExport, optsOutOfPrerender, prerenderExport } from "./personal.ts";
import { linksOf } from "./slice.ts";

export function warnOfServerCode(model: ComponentModel, report: Report): void {
  if (model.serverPlans.size > 0) warnOfUnsharedNames(model, report);
  for (const { span } of lateBodyLimits(model)) report(span, "server_limit_late");
  const prerender = prerenderExport(model);
  if (prerender && prerender.value === undefined) report(prerender.span, "prerender_not_literal");
  for (const { call, captured } of cacheCallsIn(model)) {
    const options = call.arguments[1] && unwrap(call.arguments[1]);
    const written = options?.type === "ObjectExpression" ? propertiesOf(options) : undefined;
    const lacksKey = !options || (written && !written.open && !written.named.has("key"));
    if (captured && lacksKey) report(spanIn(model.parsed.script!, call.callee), "server_cache_unkeyed", captured);
  }
}

function warnOfUnsharedNames(model: ComponentModel, report: Report): void {
  const { templateUses, declarations, serverPlans } = model;
  const inTemplate = [...templateUses.values()].flatMap(({ links }) => links);
  const later = declarations.flatMap(linksOf).filter(({ deferred }) => deferred);
  const changed = new Set([...inTemplate, ...later].filter(isChange).map(({ binding }) => binding));

  const differs = (link: Link): boolean => {
    const { binding, deferred } = link;
    if (!deferred || (binding?.kind !== "value" && binding?.kind !== "import")) return false;
    // A store, say, that the server changes and the page shows.
    if (binding.declarations[0]?.scope !== "setup")
      return isChange(link) && inTemplate.some((shown) => shown.binding === binding);
    // Another name for a part of the state still means setup's value once the sent state has taken its place.
    const aliased = binding.alias?.binding?.kind;
    return aliased === "state" || (aliased !== "data" && changed.has(binding));
  };
  for (const [{ name }, { lean }] of serverPlans) {
    const firstUses = new Map(
      lean.links
        .filter(differs)
        .reverse()
        .map(({ binding, span }) => [binding!, span]),
    );
    for (const [binding, span] of firstUses) {
      const isServerOnly = isFromServerFile(binding);
      if (isServerOnly && isRenderedOnDemand(model)) continue;
      report(span, "server_local_unshared", name, binding.name, isServerOnly);
    }
  }
}

/** The model knows no other file, so this goes by the name that the import spells. */
function isFromServerFile(binding: Binding): boolean {
  return /\.server(\.[cm]?[jt]s)?$/.test(importDeclaration(binding)?.specifier ?? "");
}

/** A component that calls `refresh` stands on such a page, though it may not be that page. */
function isRenderedOnDemand(model: ComponentModel): boolean {
  const refreshes = model.links.some((link) => namesExport(link, "lspa", "refresh"));
  return refreshes || optsOutOfPrerender(model) || hasPersonalLoad(model);
}
