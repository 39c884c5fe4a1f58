// Makes lib/vendor: markdown-it in one file, and the licences of all packages whose code is in lib/.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import MagicString from "magic-string";
import { parseSync, Visitor } from "oxc-parser";
import { build } from "rolldown";

/** As published, it sets each field of each token through a helper for old engines, which is a quarter of parsing. */
const plainFields = {
  name: "plain-fields",
  transform(code, path) {
    if (!code.includes("_defineProperty(")) return null;
    const edited = new MagicString(code);
    new Visitor({
      CallExpression({ callee, arguments: [target, key, value], start }) {
        if (callee.name !== "_defineProperty" || target.type !== "ThisExpression" || key.type !== "Literal") return;
        edited.overwrite(start, value.start, `(this[${key.raw}] = `);
      },
    }).visit(parseSync(path, code).program);
    return edited.toString();
  },
};

/** It becomes CommonJS, since synchronous code loads it. Gives the paths of the modules that went in. */
export async function joinMarkdownIt(lib) {
  const { output } = await build({
    input: fileURLToPath(import.meta.resolve("markdown-it")),
    platform: "node",
    plugins: [plainFields],
    output: { file: join(lib, "vendor", "markdown-it.cjs"), format: "cjs", comments: false },
  });
  return output[0].moduleIds;
}

/** Writes the licences of the packages that these modules belong to. */
export function writeLicences(lib, modules) {
  const folderOf = (path) => /^.*[/\\]node_modules[/\\](?:@[^/\\]+[/\\])?[^/\\]+/.exec(path)?.[0] ?? [];
  const licences = new Set([...new Set(modules.flatMap(folderOf))].map(licenceOf));
  writeFileSync(join(lib, "vendor", "LICENSES.txt"), [...licences].sort().join("\n\n"));
}

function licenceOf(folder) {
  const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} has no licence file, so its code cannot be joined with ours.`);
  return `${name} ${version}\n\n${readFileSync(join(folder, file), "utf8").trim()}\n`;
}
