// The files that a pattern in a module stands for.
import { dirname, extname, join, relative, resolve } from "node:path";
import type picomatch from "picomatch";
import { MANIFEST } from "../project/manifest-name.ts";
import type { SourceFolder } from "../project/folder.ts";
import { requireLazily } from "../project/installation.ts";
import { fileOfModule } from "../project/module-ids.ts";
import { toPosix } from "../project/paths.ts";
import { relativeSpecifier } from "../project/resolver.ts";
import { importerPath } from "./resolve.ts";

/**
 * Each file by its key, sorted. A pattern starts at the module with `./` or `../`, or at the project with `/`; `!`
 * excludes. The module `id` is made again when the folders change.
 */
export function matchFiles(patterns: readonly string[], id: string, source: SourceFolder): Map<string, string> {
  const matcher = requireLazily("picomatch") as typeof picomatch;
  const importer = importerPath(source, id);
  const locate = (pattern: string): { folder: string; home: string | undefined; matches(path: string): boolean } => {
    const { base, glob } = matcher.scan(pattern, { unescape: true });
    const home = pattern.startsWith("/") ? homeOf(base, source) : undefined;
    const start = home === undefined ? resolve(dirname(importer), base) : join(home, base);
    if (glob === "") return { folder: dirname(start), home, matches: (path) => path === start };
    const isMatch = matcher(glob);
    const anywhere = pattern.startsWith("**");
    const matches = (path: string): boolean => {
      const fromStart = toPosix(relative(start, path));
      return isMatch(anywhere ? fromStart.replace(/^(?:\.\.\/)+/, "") : fromStart);
    };
    return { folder: start, home, matches };
  };

  const excluded = patterns.filter((pattern) => pattern.startsWith("!")).map((pattern) => locate(pattern.slice(1)));
  const found = new Map<string, string>();
  for (const pattern of patterns.filter((one) => !one.startsWith("!"))) {
    const { folder, home, matches } = locate(pattern);
    source.derivations.depend(id, folder, "names");
    const isSkipped = (name: string, path: string, kind: string): boolean =>
      name === "node_modules" ||
      (kind === "folder" && (name.startsWith(".") || source.listings.entries(path).has(MANIFEST)));
    for (const path of source.listings.walk(folder, isSkipped)) {
      if (path === importer || !matches(path) || excluded.some((other) => other.matches(path))) continue;
      found.set(home === undefined ? relativeSpecifier(importer, path) : `/${toPosix(relative(home, path))}`, path);
    }
  }
  return new Map([...found].sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The files that a relative path with variables in it can name. A variable stands for part of one name. */
export function matchTemplate(texts: readonly string[], id: string, source: SourceFolder): Map<string, string> {
  const escaped = texts.map((text) => text.replace(/[()[\]{}*?!+@|]/g, "\\$&"));
  return matchFiles([escaped.join("*").replace(/(?<!\\)\*+/g, "*")], id, source);
}

/** Each specifier that an import with variables may compute, with its file. `.ts` may be left out or written `.js`. */
export function importChoices(texts: readonly string[], id: string, source: SourceFolder): Map<string, string> {
  const last = fileOfModule(texts.at(-1)!);
  const query = texts.at(-1)!.slice(last.length);
  const written = extname(`name${last}`);
  const endingIn = (extension: string): string[] => {
    const ending = last.slice(0, last.length - written.length) + extension;
    return [...matchTemplate([...texts.slice(0, -1), ending], id, source).keys()];
  };
  const choices = new Map(endingIn(written).map((file) => [file, file]));
  for (const extension of impliedExtensions(written)) {
    for (const file of endingIn(extension)) {
      const specifier = file.slice(0, -extension.length) + written;
      if (!choices.has(specifier)) choices.set(specifier, file);
    }
  }
  // Without an extension, the pattern also fits files that are not meant as modules.
  const isMeant = (file: string): boolean =>
    written !== "" || query !== "" || /(?<!\.d|\.server|\.test)\.(?:m?[jt]s|json)$/.test(file);
  return new Map(
    [...choices].flatMap(([specifier, file]) => (isMeant(file) ? [[specifier + query, file + query]] : [])),
  );
}

/** The other extensions that an import with this one may mean. */
function impliedExtensions(written: string): string[] {
  if (written === "") return [".ts", ".js", ".json"];
  return written === ".js" ? [".ts"] : [];
}

/** The folder at which a pattern with a leading `/` starts. Both `/src/posts` and `/posts` work. */
function homeOf(base: string, { homes, listings }: SourceFolder): string {
  return homes.find((home) => listings.find(home, base.split("/"))) ?? homes[0]!;
}
