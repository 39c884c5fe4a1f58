// Node never forgets a package that it has loaded, so all that can be done about an upgrade is to tell of it.
import { readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { FILE_START, fileAt } from "../project/locations.ts";

const PACKAGES = `${sep}node_modules${sep}`;

export class LoadedPackages {
  /** The loaded packages, by the path of their package.json. */
  readonly #loaded = new Map<string, { readonly name: string; readonly version: string | undefined }>();

  /** Records the package, if any, of a file that the site's code has imported. */
  readonly note = (path: string): void => {
    const at = path.lastIndexOf(PACKAGES);
    if (at < 0) return;
    const [first = "", second = ""] = path.slice(at + PACKAGES.length).split(sep);
    const name = first.startsWith("@") ? `${first}/${second}` : first;
    const manifest = join(path.slice(0, at), "node_modules", name, "package.json");
    if (!this.#loaded.has(manifest)) this.#loaded.set(manifest, { name, version: versionIn(manifest) });
  };

  /** A warning for each package of which another version is installed by now. */
  outdated(): Diagnostic[] {
    return [...this.#loaded].flatMap(([manifest, { name, version }]) => {
      const installed = versionIn(manifest);
      if (version === undefined || installed === undefined || installed === version) return [];
      return diagnose(fileAt(manifest), FILE_START, "watch_package_outdated", name, version, installed);
    });
  }
}

/** The version in a package.json; `undefined` if it cannot be read, as during an installation. */
function versionIn(manifest: string): string | undefined {
  try {
    return (JSON.parse(readFileSync(manifest, "utf8").trimStart()) as { version?: string }).version;
  } catch {
    return undefined;
  }
}
