// Code that runs on the server without a fault, but cannot do what its author expects.
import type { ComponentModel, Link } from "../analyze/script/model.ts";
import type { Report } from "../diagnostics/diagnostic.ts";
import { propertiesOf, unwrap } from "../syntax/nodes.ts";
import { spanIn } from "../syntax/snippets.ts";
import { cacheCallsIn } from "./cache-calls.ts";

export function warnOfServerCode(model: ComponentModel, report: Report): void {
  const changes = ({ use }: Link): boolean => use === "write" || use === "mutate";
  const inTemplate = (): Link[] => [...model.templateUses.values()].flatMap(({ links }) => links);
  const inScript = (): Link[] => model.declarations.flatMap(({ links, remoteLinks }) => [...links, ...remoteLinks]);

  for (const [{ name }, { lean }] of model.serverPlans) {
    const changed = new Set(
      [...inTemplate(), ...inScript().filter(({ deferred }) => deferred)].filter(changes).map(({ binding }) => binding),
    );
    const reported = new Set<unknown>();
    for (const { binding, deferred, span } of lean.links) {
      if (binding?.kind !== "value" || binding.declarations[0]?.scope !== "setup" || !deferred) continue;
      // Another name for a part of the state still means setup's value once the sent state has taken its place.
      const aliased = binding.alias?.binding?.kind;
      const differs = aliased === "state" || (aliased !== "data" && changed.has(binding));
      if (differs && !reported.has(binding)) report(span, "server_local_unshared", name, binding.name);
      reported.add(binding);
    }
  }

  for (const { call, captured } of cacheCallsIn(model)) {
    const options = call.arguments[1] && unwrap(call.arguments[1]);
    const written = options?.type === "ObjectExpression" ? propertiesOf(options) : undefined;
    const lacksKey = !options || (written && !written.open && !written.named.has("key"));
    if (captured && lacksKey) report(spanIn(model.parsed.script!, call.callee), "server_cache_unkeyed", captured);
  }
}
