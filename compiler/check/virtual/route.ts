// What a route gives to one of its components, as a call with those props.
import type { SourceFile, Span } from "../../diagnostics/source.ts";
import { TYPES_MODULE } from "./library-imports.ts";
import { ROUTE_PROPS } from "./props.ts";
import { type MappedCode, Writer } from "./writer.ts";

export interface RoutedProps {
  /** The route's name. */
  readonly route: string;
  /** Where the route is declared. */
  readonly span: Span;
  readonly tag: string;
  /** How to import the component. */
  readonly specifier: string;
  /** From the config. */
  readonly props: Readonly<Record<string, unknown>>;
  readonly params: readonly string[];
  /** The component's own `paths()` gives it props. */
  readonly fromPaths: boolean;
  /** Front matter may give it any others. */
  readonly fromFrontMatter: boolean;
}

/** `uses` are the routes that `file` declares. */
export function virtualRoutes(file: SourceFile, uses: readonly RoutedProps[]): MappedCode {
  const out = new Writer(file).write(`import { __lspa } from "${TYPES_MODULE}";`);
  for (const [index, { route, span, tag, specifier, props, params, fromPaths, fromFrontMatter }] of uses.entries()) {
    const given = new Map(Object.entries(props).map(([name, value]) => [name, JSON.stringify(value)]));
    for (const name of params) given.set(name, "__lspa.value<string>()");
    for (const name of ROUTE_PROPS) given.set(name, "__lspa.value()");

    out.line(`import * as page${index} from ${JSON.stringify(specifier)};`);
    out.line(`__lspa.${fromPaths || fromFrontMatter ? "partlyRouted" : "routed"}(page${index}.default)(`);
    out.role({ kind: "route", route, tag }).anchor("{", span);
    out.block(() => {
      for (const [name, value] of given) {
        out
          .line()
          .role({ kind: "route", route, tag, name })
          .anchor(`${JSON.stringify(name)}: ${value},`, span);
      }
      if (fromPaths) out.line(`...__lspa.pathProps(page${index}.paths),`);
    }, "});");
  }
  return out;
}
