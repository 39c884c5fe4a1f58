// Joins the command's several hundred modules into a few files. Loading them one by one is about a third of a small build.
import { readFileSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import MagicString from "magic-string";
import { parseSync } from "oxc-parser";
import { build } from "rolldown";

/** Every build loads these. They are plain JavaScript in many files, most of which the command has no use for. */
const JOINED_PACKAGES =
  /^(?:commander|htmlparser2|entities|magic-string|mrmime|(?:aria|html-element|svg-element)-attributes)(?:\/|$)/;

/** Joins the command, and the thread that renders Markdown for it. Gives the modules of packages that went in. */
export async function joinCommand(lib) {
  const thread = join(lib, "compiler", "site", "content", "ahead", "thread.js");
  return [...(await joinEntry(lib, thread)), ...(await joinEntry(lib, join(lib, "cli", "main.js")))];
}

/** Replaces the entry's file, and adds a file beside it for each part that it loads on demand. */
async function joinEntry(lib, entry) {
  const folder = dirname(entry);
  const fromFolder = (path) => `./${relative(folder, path).replaceAll(sep, "/")}`;
  // A clone that is installed from git may itself lie in a `node_modules`.
  const isOurs = (path) => path.startsWith(lib + sep);
  const plugin = {
    name: "keep-places",

    // The runtime stays apart: a site's code imports it too, and must get the same instance.
    resolveId(specifier, importer) {
      if (isAbsolute(specifier) || !isOurs(importer) || JOINED_PACKAGES.test(specifier)) return null;
      if (!specifier.startsWith(".")) return { id: specifier, external: true };
      const path = resolve(dirname(importer), specifier);
      return path.startsWith(join(lib, "runtime")) ? { id: fromFolder(path), external: true } : path;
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
    output: { dir: folder, entryFileNames: "[name].js", chunkFileNames: "[name]-[hash].js", comments: false },
  });
  return output.flatMap((chunk) => chunk.moduleIds ?? []).filter((path) => !isOurs(path));
}
