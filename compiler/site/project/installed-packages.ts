// What the disk tells of an installed package: where it is, and where it came from.
import { readFileSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { packageName } from "../../analyze/module-kinds.ts";
import { isFolder, realPathOf } from "./listing.ts";
import { isInPackage, toPosix } from "./paths.ts";

export type Dependencies = Readonly<Record<string, string>>;

export interface PackageManifest {
  readonly name?: string;
  readonly version?: string;
  readonly private?: boolean;
  readonly main?: string;
  readonly exports?: unknown;
  readonly files?: readonly string[];
  readonly scripts?: Dependencies;
  readonly dependencies?: Dependencies;
  readonly devDependencies?: Dependencies;
  readonly optionalDependencies?: Dependencies;
  readonly peerDependencies?: Dependencies;
  readonly peerDependenciesMeta?: object;
  readonly overrides?: Readonly<Record<string, unknown>>;
  readonly resolutions?: Dependencies;
}

export interface InstalledPackage {
  /** The name under which it is installed, which an alias makes differ from its own. */
  readonly name: string;
  /** Its real path. */
  readonly folder: string;
  readonly manifest: PackageManifest;
}

const NODE_MODULES = `${sep}node_modules${sep}`;

/** The package that holds a file, which is given by its real path. */
export function packageOf(path: string): InstalledPackage {
  if (isInPackage(path)) {
    const start = path.lastIndexOf(NODE_MODULES) + NODE_MODULES.length;
    const name = packageName(toPosix(path.slice(start)));
    const folder = join(path.slice(0, start), name);
    return { name, folder, manifest: manifestIn(folder) };
  }
  // A package.json without a name only sets the `type` of a subfolder.
  const folder = foldersAbove(path).find((one) => manifestIn(one).name !== undefined) ?? dirname(path);
  const manifest = manifestIn(folder);
  return { name: manifest.name ?? basename(folder), folder, manifest };
}

/** The package that a file gets by this name. */
export function findPackage(name: string, importer: string): InstalledPackage | undefined {
  const found = foldersAbove(importer)
    .map((folder) => join(folder, "node_modules", name))
    .find((folder) => isFolder(folder));
  return found === undefined ? undefined : { name, folder: realPathOf(found), manifest: manifestIn(found) };
}

/** The manifests of the package or project that a file is in, and of the workspaces around that. */
export function manifestsAbove(path: string): PackageManifest[] {
  return foldersAbove(path).map(manifestIn);
}

/** False for a workspace's package, and for one from a folder, an archive, git or a URL. */
export function isFromRegistry({ name, folder, manifest }: InstalledPackage, importer: string): boolean {
  if (!isInPackage(folder + sep) || manifest.private === true) return false;
  const written = manifestsAbove(importer).flatMap((one) =>
    [one.dependencies, one.optionalDependencies, one.devDependencies, one.overrides, one.resolutions].map(
      (list) => list?.[name],
    ),
  );
  const isElsewhere = (source: unknown): boolean =>
    typeof source === "string" && !/^(?:npm|catalog):/.test(source) && /[:/\\]|\.t(?:ar|gz|ar\.gz)$/.test(source);
  // A transitive dependency is in no manifest of the project, so npm's record is asked too.
  return !written.some(isElsewhere) && !/^(?:git|file)/.test(recordedSource(folder));
}

/** Where npm got a package from, by its record in `node_modules/.package-lock.json`. */
function recordedSource(folder: string): string {
  const project = folder.slice(0, folder.indexOf(NODE_MODULES));
  type Lock = { packages?: Record<string, { resolved?: string } | undefined> };
  const { packages } = readJson<Lock>(join(project, "node_modules", ".package-lock.json"));
  return packages?.[toPosix(relative(project, folder))]?.resolved ?? "";
}

function foldersAbove(path: string): string[] {
  const folder = dirname(path);
  return folder === path ? [] : [folder, ...foldersAbove(folder)];
}

/** A folder's package.json; empty if it has none, or one that cannot be read. */
export function manifestIn(folder: string): PackageManifest {
  return readJson<PackageManifest>(join(folder, "package.json"));
}

function readJson<Value>(path: string): Partial<Value> {
  try {
    return { ...(JSON.parse(readFileSync(path, "utf8").trimStart()) as Value) };
  } catch {
    return {};
  }
}
