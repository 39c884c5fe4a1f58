// CommonJS in a bundle. A module becomes a function that runs it on the first call, as `require` would, and an ES
// module that imports it gets a facade with that call's result.
import MagicString from "magic-string";
import { parseSync } from "oxc-parser";
import { isCommonJs } from "../../project/module-format.ts";
import { fileOfModule, isVirtual, queryOf } from "../../project/module-ids.ts";
import { fromEdits, generated, type ModulePlugin } from "../plugin.ts";
import { NOT_FOUND } from "./node-globals.ts";
import { requireCalls } from "../syntax.ts";

const BODY = "commonjs";
const FACADE_START = "import $runCommonJs from";
/** The prefix of a specifier in an import that replaces a `require`. The bundler resolves it. */
export const REQUIRED = "\0require:";
/** The facade's export from which any name may be imported. */
export const ALL_EXPORTS = "__commonJsExports";

/** The module whose default export runs the CommonJS file at `path`. */
export function bodyId(path: string): string {
  return `${path}?${BODY}`;
}

export function isFacade(code: string): boolean {
  return code.startsWith(FACADE_START);
}

export const commonJsFacade: ModulePlugin = {
  name: "common-js-facade",
  targets: ["server", "browser"],
  load: (id, { site }) => (queryOf(id) === BODY ? { code: site.source.mustRead(fileOfModule(id)).text } : undefined),
  transform({ code, type }, id) {
    if (type || isVirtual(id) || !isCommonJs(id, code)) return undefined;
    return generated(`${FACADE_START} ${JSON.stringify(bodyId(id))};
export const ${ALL_EXPORTS} = $runCommonJs();
export default ${ALL_EXPORTS}?.__esModule && "default" in ${ALL_EXPORTS} ? ${ALL_EXPORTS}.default : ${ALL_EXPORTS};
`);
  },
};

export const commonJsWrapper: ModulePlugin = {
  name: "common-js-wrapper",
  targets: ["server", "browser"],
  transform({ code }, id, { target }) {
    if (queryOf(id) !== BODY) return undefined;
    const edited = new MagicString(code);
    if (code.startsWith("#!")) edited.overwrite(0, 2, "//");
    const names = new Map<string, string>();
    const options = { sourceType: "commonjs", preserveParens: false } as const;
    const calls = /\brequire\s*\(/.test(code) ? requireCalls(parseSync("module.cjs", code, options).program) : [];
    for (const { call, specifier } of calls) {
      if (!names.has(specifier)) names.set(specifier, `$require${names.size}`);
      edited.overwrite(call.start, call.end, `${names.get(specifier)}()`);
    }
    const imports = [...names].map(
      ([specifier, name]) => `import ${name} from ${JSON.stringify(REQUIRED + specifier)};\n`,
    );
    const inNode = target === "server" && /\b(?:require|__dirname|__filename)\b/.test(code);
    if (inNode) imports.push('import { createRequire as $createRequire } from "node:module";\n');
    // Modules ask `typeof require` to learn that they are CommonJS.
    let parameters = "";
    let values = "";
    if (inNode) {
      parameters = ", require, __filename, __dirname";
      values = ", $createRequire(import.meta.url), import.meta.filename, import.meta.dirname";
    } else if (/\brequire\b/.test(code)) {
      parameters = ", require";
      values = `, ${NOT_FOUND}`;
    }
    edited.prepend(
      `var $module; export default function () { if (!$module) { $module = { exports: {} }; (function (module, exports${parameters}) { `,
    );
    edited.append(
      `\n}).call($module.exports, $module, $module.exports${values}); } return $module.exports; }\n${imports.join("")}`,
    );
    return fromEdits(edited);
  },
};
