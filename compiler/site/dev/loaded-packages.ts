// Node never forgets a package that it has loaded, so all that can be done about an upgrade is to tell of it.
import { join } from "node:path";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { type InstalledPackage, manifestIn, packageOf } from "../project/installed-packages.ts";
import { FILE_START, fileAt } from "../project/locations.ts";
import { isInPackage } from "../project/paths.ts";

export class LoadedPackages {
  /** The packages as they were when they were loaded, by their folders. */
  readonly #loaded = new Map<string, InstalledPackage>();

  /** Records the package, if any, of a file that the site's code has imported. */
  readonly note = (path: string): void => {
    if (!isInPackage(path)) return;
    const loaded = packageOf(path);
    if (!this.#loaded.has(loaded.folder)) this.#loaded.set(loaded.folder, loaded);
  };

  /** A warning for each package of which another version is installed by now. */
  outdated(): Diagnostic[] {
    return [...this.#loaded.values()].flatMap(({ name, folder, manifest: { version } }) => {
      // During an installation, the package.json may be missing.
      const installed = manifestIn(folder).version;
      if (version === undefined || installed === undefined || installed === version) return [];
      const file = fileAt(join(folder, "package.json"));
      return diagnose(file, FILE_START, "watch_package_outdated", name, version, installed);
    });
  }
}
