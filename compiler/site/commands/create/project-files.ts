// What a new project holds. Its pages and components are the files in `starter/`.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { filesBelow } from "../../project/disk.ts";
import { plainName } from "../../project/assets.ts";
import { manifestOfSelf, packSelf } from "./pack.ts";
import type { NewFiles } from "./write.ts";

const STARTER = join(import.meta.dirname, "starter");

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    target: "esnext",
    module: "preserve",
    moduleResolution: "bundler",
    allowImportingTsExtensions: true,
    allowJs: true,
    skipLibCheck: true,
    noEmit: true,
    types: ["node"],
  },
  contentMappers: [{ package: "lspa", extensions: [".lspa"] }],
  include: ["src", "tests"],
  exclude: ["src/public", "src/static"],
};

const VITEST_CONFIG = `import lspa from "lspa/vitest";
import { defineConfig } from "vitest/config";

export default defineConfig({
  plugins: [lspa()],
  test: { environment: "happy-dom" },
});
`;

const COUNTER_TEST = `import { mount, tick } from "lspa/testing";
import { expect, test } from "vitest";
import Counter from "../src/components/Counter.lspa";

test("the counter counts clicks", async () => {
  const { element, unmount } = mount(Counter, { props: { label: "Clicks" } });
  element.querySelector("button")!.click();
  await tick();
  expect(element.querySelector("output")!.textContent).toBe("1");
  unmount();
});
`;

/** The versions that this package's own tests use. */
const TEST_TOOLS = { "happy-dom": "^21.0.4", vitest: "^4.1.12" };

export function projectFiles(name: string): NewFiles {
  const { file, bytes } = packSelf();
  const archive = `vendor/${file}`;
  const manifest = {
    name: plainName(name),
    private: true,
    type: "module",
    scripts: {
      dev: "moonc watch src",
      check: "moonc check src",
      test: "vitest run",
      build: "moonc build src -o dist",
      preview: "moonc serve dist",
    },
    dependencies: { lspa: `file:${archive}` },
    // The editor and `npx tsc` need these, and pnpm and Yarn show a project only the packages that it names.
    devDependencies: {
      "@types/node": nodeTypesRange(),
      typescript: manifestOfSelf().dependencies.typescript,
      ...TEST_TOOLS,
    },
  };
  const config = { $schema: "../node_modules/lspa/schema/spa.config.schema.json", page_title: name };
  return {
    ...Object.fromEntries(filesBelow(STARTER).map((path) => [`src/${path}`, readFileSync(join(STARTER, path))])),
    "src/spa.config.json": json(config),
    "package.json": json(manifest),
    "tsconfig.json": json(TSCONFIG),
    "vitest.config.ts": VITEST_CONFIG,
    "tests/Counter.test.ts": COUNTER_TEST,
    ".gitignore": "node_modules\ndist\ndist-server\n",
    // Yarn's default, Plug'n'Play, keeps packages where the native compilers cannot read them.
    ".yarnrc.yml": "nodeLinker: node-modules\n",
    "README.md": readme(name, archive),
    [archive]: bytes,
  };
}

/** The types of the running Node, or the newest before it while those are not published. */
function nodeTypesRange(): string {
  return `<=${parseInt(process.versions.node)}`;
}

function json(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}

function readme(name: string, archive: string): string {
  return `# ${name}

Run \`npm install\` once. Then:

| Command | Does |
| --- | --- |
| \`npm run dev\` | Serves the site, and follows every save. |
| \`npm run check\` | Checks types and templates. |
| \`npm test\` | Runs the tests in \`tests/\`. |
| \`npm run build\` | Writes the site to \`dist/\`, for any static host. |
| \`npm run preview\` | Serves that build. |

\`${archive}\` is the compiler that made this project. Commit it. To upgrade, \`npm install\` a newer archive.
`;
}
