import { APP, type Examples, script, setup } from "../example.ts";

const beside = (files: Record<string, string>) => ({ files: { [APP]: "<p>Hi</p>", ...files } });
const config = (json: string) => beside({ "spa.config.json": json });

export const site: Examples = {
  source_missing: { when: "The folder that a command names does not exist.", at: "src" },
  file_unreadable: { when: "The system refuses to read a file.", at: `src/${APP}`, details: ["permission is denied"] },
  file_encoding: { files: { [APP]: Buffer.from("<p>Café</p>", "latin1") }, says: "A file saved as Windows-1252." },
  file_not_text: { files: { [APP]: Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0]) }, says: "An image, renamed." },
  file_too_large: { files: { [APP]: " ".repeat(6e6) }, says: "A component of 6 MB." },
  folder_case: beside({ "Public/robots.txt": "User-agent: *" }),
  json_syntax: config(`{ "page_title": Shop }`),
  tsconfig_unusable: {
    when: "A package is imported, and tsconfig.json cannot be read. This shows also under `--no-check`.",
    at: "tsconfig.json",
    details: ["Tsconfig not found @company/tsconfig"],
  },
  config_key_unknown: config(`{ "page_titel": "Shop" }`),
  config_key_duplicate: config(`{ "base": "/", "base": "/shop/" }`),
  config_value_invalid: config(`{ "server": { "port": "80" } }`),
  config_needs_code: config(`{ "plugins": ["yaml"] }`),
  config_ignored: beside({ "spa.config.json": "{}", "spa.config.ts": "export default {};" }),
  config_threw: beside({ "spa.config.ts": "export default { site: new URL(process.env.SITE!).origin };" }),
  config_component_missing: config(`{ "components": { "Button": "./Button.lspa" } }`),
  shell_outlet_missing: beside({ "index.lspa": "<html><body></body></html>" }),
  shell_placeholder_unknown: beside({ "index.lspa": "<body>{{ SPA_OUTLET }} {{ SPA_BOOTSTRAB }}</body>" }),
  shell_placeholder_misplaced: beside({ "index.lspa": "<body>{{ SPA_OUTLET }} {{ SPA_OUTLET }}</body>" }),
  stylesheet_faulty: beside({
    "base.css": "p..a { color: red }",
    "index.lspa": `<style src="./base.css"></style>{{ SPA_OUTLET }}`,
  }),
  stylesheet_imported: {
    files: {
      "components/base.css": "p { color: red }",
      [APP]: script(`import styles from "./base.css";\nexport const card = styles.card;`),
    },
  },
  asset_not_found: `<p>Hi</p> <style>p { background: url(./paper.png) }</style>`,
  module_unplanned: {
    when: "A package's JavaScript imports a `.lspa` file, or an `import()` computes the name of one.",
    at: "src/components/Card.lspa",
  },
  module_language_unknown: {
    files: { "components/Card.vue": "<template></template>", [APP]: script(`import "./Card.vue";`) },
  },
  package_threw: {
    files: { "node_modules/charts/index.js": "window.charts = {};", [APP]: script(`import "charts";`) },
    runs: true,
  },
  module_syntax: {
    files: { "components/sum.ts": "export const sum = 1 +;", [APP]: script(`import "./sum.ts";`) },
  },
  build_threw: { files: { [APP]: `<p>{{ BigInt("many") }}</p>` }, runs: true },
  boundary_caught: { files: { [APP]: `<ErrorBoundary><p>{{ BigInt("many") }}</p></ErrorBoundary>` }, runs: true },
  build_stalled: { files: { [APP]: setup(`await load(() => new Promise(() => {}));`) }, runs: true },
  bundle_server_only: {
    files: {
      "node_modules/machine/index.js": `export { hostname } from "node:os";`,
      [APP]: script(`import { hostname } from "machine";`, `<button @click="alert(hostname())">Where?</button>`),
    },
    runs: true,
  },
  bundle_failed: { when: "The bundler gives up on a package's code.", at: "src", details: ["Unexpected token"] },
  worker_job_unclear: setup(
    `const job = worker(loadJob);`,
    `<button @click="job.run()">Go</button>`,
    "",
    `import { worker } from "lspa";\nconst loadJob = async () => ({ default: () => 1 });`,
  ),
  output_overlaps_source: { when: "`moonc build src -o .`", at: ".", details: ["contains the source folder"] },
  output_conflict: { ...beside({ "public/static/a.txt": "One", "static/a.txt": "Two" }), runs: true },
  output_obstructed: {
    when: "A file of yours stands where a page's folder must go.",
    at: "dist/about",
    details: ["folder"],
  },
  output_unwritable: {
    when: "The disk is full or read-only, or the output folder is another user's.",
    at: "dist",
    details: ["the disk is full", "Make room, and build again."],
  },
  output_busy: {
    when: "Two builds write the same folder, and the first does not finish.",
    at: "dist",
    details: [4312],
  },
  hidden_file_published: beside({ "public/.env": "TOKEN=secret" }),
  file_name_unportable: { files: { "pages/c#.md": "# C sharp" }, runs: true },
  output_manifest_damaged: { when: "The manifest in the output folder was edited.", at: "dist/.moonc-manifest.json" },
};
