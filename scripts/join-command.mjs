// Joins the command's several hundred modules into a few files. Loading them one by one is about a third of a small build.
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import MagicString from "magic-string";
import { parseSync } from "oxc-parser";
import { build } from "rolldown";
import { moduleToScript } from "./module-to-script.mjs";

/** Every build loads these. They are plain JavaScript in many files, most of which the command has no use for. */
const JOINED_PACKAGES =
  /^(?:commander|htmlparser2|entities|magic-string|mrmime|(?:aria|html-element|svg-element)-attributes)(?:\/|$)/;

/** Joins the command, and the thread that renders Markdown for it. Gives the modules of packages that went in. */
export async function joinCommand(lib) {
  const thread = join(lib, "compiler", "site", "content", "ahead", "answer-jobs.js");
  return [...(await joinEntry(lib, thread)), ...(await joinEntry(lib, join(lib, "cli", "commands.js")))];
}

/** Adds a file beside the entry, and one more for each part that it loads on demand. */
async function joinEntry(lib, entry) {
  const folder = dirname(entry);
  const fromFolder = (path) => `./${relative(folder, path).replaceAll(sep, "/")}`;
  // A clone that is installed from git may itself lie in a `node_modules`.
  const isOurs = (path) => path.startsWith(lib + sep);
  const codeCache = join(lib, "compiler", "site", "project", "code-cache.js");
  const plugin = {
    name: "keep-places",

    // What stays apart is imported from outside too, and both must get the same instance: the runtime by a site's
    // code, and the code cache by the module that loads the parts.
    resolveId(specifier, importer) {
      if (isAbsolute(specifier) || !isOurs(importer) || JOINED_PACKAGES.test(specifier)) return null;
      if (!specifier.startsWith(".")) return { id: specifier, external: true };
      const path = resolve(dirname(importer), specifier);
      return path.startsWith(join(lib, "runtime")) || path === codeCache
        ? { id: fromFolder(path), external: true }
        : path;
    },

    // `import.meta` goes on telling of the module's own file.
    load(path) {
      if (!isOurs(path)) return null;
      const code = readFileSync(path, "utf8");
      const places = code.includes("import.meta") ? parseSync(path, code).module.importMetas : [];
      if (places.length === 0) return code;
      const edited = new MagicString(code).prepend(`
        import { fileURLToPath as $toPath } from "node:url";
        import { dirname as $dirname } from "node:path";
        const $url = new URL(${JSON.stringify(fromFolder(path))}, import.meta.url).href;
        const $meta = { url: $url, filename: $toPath($url), dirname: $dirname($toPath($url)) };\n`);
      for (const { start, end } of places) edited.overwrite(start, end, "$meta");
      return edited.toString();
    },
  };
  const { output } = await build({
    input: entry,
    platform: "node",
    plugins: [plugin],
    makeAbsoluteExternalsRelative: false,
    write: false,
    output: { dir: folder, entryFileNames: "[name].part.js", chunkFileNames: "[name]-[hash].part.js", comments: false },
  });
  refuseCycles(output);
  const isLive = (specifier, name) => specifier.includes("/runtime/") && exportsLet(resolve(folder, specifier), name);
  for (const { fileName, code } of output)
    writeFileSync(join(folder, fileName), moduleToScript(fileName, code, isLive));
  return output.flatMap((chunk) => chunk.moduleIds ?? []).filter((path) => !isOurs(path));
}

/** A part waits for those that it imports, so two that import each other would wait for ever. */
function refuseCycles(chunks) {
  const importsOf = new Map(chunks.map(({ fileName, imports }) => [fileName, imports]));
  for (const [name, imports] of importsOf) {
    const reached = new Set(imports);
    for (const one of reached) for (const next of importsOf.get(one) ?? []) reached.add(next);
    if (reached.has(name)) throw new Error(`${name} imports itself, through other parts.`);
  }
}

/** Only the runtime is asked: elsewhere the linter forbids such an export. */
function exportsLet(path, name) {
  const code = readFileSync(path, "utf8");
  const declares = ({ declaration }) =>
    declaration?.kind === "let" && declaration.declarations.some(({ id }) => id.name === name);
  return code.includes("export let") && parseSync(path, code).program.body.some(declares);
}
