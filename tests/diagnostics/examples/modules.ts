import { APP, type Examples, script } from "../example.ts";

const withPlugin = (plugin: string) => ({
  files: {
    "spa.config.ts": `export default { plugins: [${plugin}] };`,
    "notes.txt": "Low tide",
    [APP]: script(`import "../notes.txt";`),
  },
});

export const modules: Examples = {
  module_unloaded: { files: { "components/logo.svg": "<svg></svg>", [APP]: script(`import "./logo.svg?component";`) } },
  file_private: { files: { ".env": "KEY=1", [APP]: script(`import "../.env?raw";`) }, runs: true },
  data_invalid: {
    files: { "components/ports.yaml": "ports: [Cork, Vigo", [APP]: script(`import "./ports.yaml?data";`) },
  },
  data_imported_as_url: { files: { "components/ports.yaml": "- Cork", [APP]: script(`import "./ports.yaml";`) } },
  glob_invalid: script(`const pattern = "./*.ts"; import.meta.glob(pattern);`),
  import_matches_nothing: {
    when: "No file fits an import that has a variable in its path.",
    at: `src/${APP}`,
    details: ["./words/*.ts"],
  },
  environment_unset: `<p>{{ import.meta.env.PUBLIC_HARBOUR }}</p>`,
  plugin_threw: withPlugin(`{ name: "notes", load() { throw new Error("No ink."); } }`),
  plugin_warned: withPlugin(`{ name: "notes", load() { this.warn("Little ink."); } }`),
  plugin_hook_ignored: withPlugin(`{ name: "proxy", configureServer() {} }`),
  plugin_takes_stylesheet: {
    files: {
      "spa.config.ts": `export default { plugins: [{ name: "extract", transform: (_, id) => (id.endsWith(".css") ? "" : null) }] };`,
      "look.css": "p { color: teal }",
      [APP]: script(`import "../look.css";`),
    },
  },
  style_url_unlinked: `<p style="background: url(./paper.png); width: {{ 3 }}em">Hi</p>`,
  tool_missing: `<p>Hi</p> <style>@import "tailwindcss";</style>`,
  tool_broken: {
    when: "Sass, Tailwind or PostCSS throws as it is loaded.",
    at: "src/theme.css",
    details: ["Tailwind", "Cannot find native binding."],
  },
  style_tool_failed: {
    when: "Sass, Tailwind or a PostCSS plugin refuses a stylesheet.",
    at: "src/theme.scss",
    details: ["Sass", "Undefined variable."],
  },
  style_tool_warned: {
    when: "Sass or a PostCSS plugin warns.",
    at: "src/theme.scss",
    details: ["Sass", "The palette has no red."],
  },
};
