import { dirname, relative } from "node:path";
import type { ProjectHost, ProjectOptions } from "../analyze/host.ts";
import { builtInSpecifier } from "../analyze/modules.ts";
import { toPosix } from "../posix-path.ts";
import type { VirtualOptions } from "./virtual/component.ts";

/** Finds the components that `importer` may use without an import: the config's, then the built-in ones. */
export function ambientComponents(
  host: ProjectHost,
  { components }: Pick<ProjectOptions, "components">,
  importer: string,
): VirtualOptions["ambientComponent"] {
  return (tag) => {
    const configured = Object.hasOwn(components, tag) ? components[tag] : undefined;
    // A replacement may build on the component that it replaces.
    if (configured !== undefined && configured !== importer) {
      return `./${toPosix(relative(dirname(importer), configured))}`;
    }
    return host.resolve(builtInSpecifier(tag), importer).kind === "file" ? builtInSpecifier(tag) : undefined;
  };
}
