// Packs the running copy of `lspa`. A new project depends on that archive, and so installs alike on any machine.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { createTar } from "nanotar";
import { filesBelow } from "../../project/disk.ts";
import { packageRoot } from "../../project/installation.ts";

interface OwnManifest {
  readonly name: string;
  readonly version: string;
  readonly files: readonly string[];
  readonly dependencies: Readonly<Record<string, string>>;
}

export function manifestOfSelf(): OwnManifest {
  return JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8")) as OwnManifest;
}

export function packSelf(): { file: string; bytes: Uint8Array } {
  const manifest = manifestOfSelf();
  const paths = manifest.files.flatMap((folder) => filesBelow(join(packageRoot, folder), `${folder}/`).sort());
  // The scripts build and test the sources, which are not in the archive.
  const installed = { ...manifest, scripts: undefined, devDependencies: undefined };
  const entries = [
    { name: "package/package.json", data: JSON.stringify(installed, undefined, 2) },
    ...["LICENSE", ...paths].map((path) => ({ name: `package/${path}`, data: readFileSync(join(packageRoot, path)) })),
  ];
  const bytes = gzipSync(createTar(entries, { attrs: { mtime: 0 } }));
  return { file: `${manifest.name}-${manifest.version}.tgz`, bytes };
}
