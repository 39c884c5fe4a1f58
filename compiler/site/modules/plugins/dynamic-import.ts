// ``import(`./words/${code}.ts`)`` chooses among the files that fit, so that a bundle can hold them.
import MagicString from "magic-string";
import { Visitor } from "oxc-parser";
import { diagnose } from "../../../diagnostics/diagnostic.ts";
import { mentionOf } from "../../project/locations.ts";
import { isInPackage } from "../../project/paths.ts";
import { importChoices } from "../match-files.ts";
import { fromEdits, type ModulePlugin } from "../plugin.ts";
import { parseJavaScript, textsAroundVariables } from "../syntax.ts";

export const dynamicImport: ModulePlugin = {
  name: "dynamic-import",
  // The runner resolves an import when it happens.
  targets: ["server", "browser"],
  filter: /\bimport\s*\(\s*(?:\/\*[^]*?\*\/\s*)?(?:`\.[^`]*\$\{|["']\.[^"']*["']\s*\+)/,
  transform({ code }, id, { site: { source } }) {
    const edited = new MagicString(code);
    new Visitor({
      ImportExpression({ start, source: argument }) {
        const texts = textsAroundVariables(argument);
        if (!texts || !/^\.\.?\//.test(texts[0]!) || code.slice(start, argument.start).includes("@vite-ignore")) return;
        const choices = importChoices(texts, id, source);
        if (choices.size === 0) {
          const file = source.fileOf(id);
          if (!isInPackage(id))
            source.report(diagnose(file, mentionOf(file, texts[0]!), "import_matches_nothing", texts.join("*")));
          return;
        }
        const cases = [...choices].map(
          ([written, file]) => `path === ${JSON.stringify(written)} ? import(${JSON.stringify(file)}) : `,
        );
        const chooser = `Object((path) => ${cases.join("")}Promise.reject(Error(\`There is no module \${path}.\`)))`;
        edited.overwrite(start, start + "import".length, chooser);
      },
    }).visit(parseJavaScript(code));
    return fromEdits(edited);
  },
};
