import { writtenFunction } from "../server-functions/plan.ts";
import { isFunction, primitiveKind, propertiesOf, resultsOf, unwrap } from "../../syntax/nodes.ts";
import type { LinkedComponent } from "../components.ts";
import type { ProjectOptions } from "../host.ts";
import { declaresFunction } from "../script/declarations.ts";
import type { Linked, ServerFunction } from "../script/model.ts";
import { namesIn, type FactFinder } from "./facts.ts";

/** The keys of `data` that some code may change, and that the DOM must therefore follow. `*` stands for any. */
export function writtenData(
  component: LinkedComponent,
  finder: FactFinder,
  callables: ProjectOptions["callables"],
): Set<string> {
  const { containers, declarations, templateUses, serverFunctions } = component.model;
  const written = new Set<string>();
  if (!containers.data) return written;
  const { binding: data, keys } = containers.data;

  const code: (Linked & { runsLater: boolean })[] = [
    ...[...templateUses.values()].map((linked) => ({ ...linked, runsLater: true })),
    ...declarations.map((one) => ({
      links: one.server ? one.remoteLinks : one.links,
      uses: one.uses,
      runsLater: !!one.server || declaresFunction(one),
    })),
  ];
  for (const { links, uses, runsLater } of code) {
    for (const link of links) {
      const changesObject = link.use === "mutate" || (link.use === "write" && link.path.length > 0);
      if (link.binding === data && (changesObject || link.use === "write")) written.add(link.path[0] ?? "*");
      // Through a loop variable or a local, it may be any object that these were made from.
      else if (changesObject && (link.binding?.kind === "row" || link.binding?.kind === "value")) {
        for (const key of namesIn(finder.ofLinks(component, [link]), "data")) written.add(key);
      }
    }
    if (!uses.writesUnknown || !runsLater) continue;
    for (const key of data.parts ? keys : ["*"]) {
      const node = data.parts?.get(key)?.node;
      if (node?.type !== "Property" || !primitiveKind(node.value)) written.add(key);
    }
  }
  if (callables === "server") for (const key of serverFunctions.flatMap(returnedKeys)) written.add(key);
  return written;
}

/** The props whose objects this component's code changes in place. */
export function changedProps(component: LinkedComponent, finder: FactFinder): Set<string> {
  const changes = component.model.links.filter(({ binding, use, path }) => {
    const depth = binding?.kind === "props" ? 1 : binding?.kind === "row" ? 0 : Infinity;
    return (use === "write" || use === "mutate") && path.length > depth;
  });
  // A row of the state is reactive already, whichever prop seeded it.
  const facts = changes.map((link) => finder.ofLinks(component, [link])).filter((one) => !one.has("cell"));
  return new Set(facts.flatMap((one) => namesIn(one, "prop")));
}

/** As in moon-spa, the keys of an object that a server function returns go into `data`. */
function returnedKeys(serverFunction: ServerFunction): string[] {
  const written = writtenFunction(serverFunction);
  if (!isFunction(written)) return ["*"];
  return resultsOf(written.body!).flatMap((returned) => {
    if (!returned) return [];
    const result = unwrap(returned);
    const properties = result.type === "ObjectExpression" ? propertiesOf(result) : undefined;
    return primitiveKind(result) ? [] : properties?.open === false ? [...properties.named.keys()] : ["*"];
  });
}
