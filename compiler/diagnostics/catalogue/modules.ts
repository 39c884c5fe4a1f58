import { error, warning } from "../entry.ts";

const working = (on: string | undefined): string => (on === undefined ? "as it starts" : `on ${on}`);

export const modulesEntries = {
  module_unloaded: error((query: string) => ({
    message:
      query === "" ? "A plugin resolves this module, but none loads it." : `No plugin knows the query \`?${query}\`.`,
    hint:
      query === ""
        ? "Give the plugin a `load` hook for this id."
        : query === "worker"
          ? 'Write `new Worker(new URL("./file.ts", import.meta.url))`.'
          : "moonc knows `?raw`, `?url`, `?data` and, for stylesheets, `?inline`.",
  })),
  file_private: error(() => ({
    message: "This file is imported in a way that would publish it.",
    hint: "`.env` and `.server` files stay on the server. Read variables through `process.env`, or rename the file.",
  })),
  data_invalid: error((problem: string) => ({
    message: `This data cannot be read: ${problem}.`,
    hint: "Mend it, or import it with `?raw` to get its text.",
  })),
  data_imported_as_url: warning((specifier: string) => ({
    message: `\`${specifier}\` gives the URL of a public copy, not the data.`,
    hint: `Write \`${specifier}?data\` for the value, or \`${specifier}?url\` if the URL is what you want.`,
  })),
  glob_invalid: error((problem: string) => ({
    message: `This \`import.meta.glob\` cannot be worked out at build time: ${problem}.`,
    hint: 'Write it as in `import.meta.glob("./posts/*.ts", { eager: true, import: "default", query: "?raw" })`.',
  })),
  import_matches_nothing: warning((pattern: string) => ({
    message: `No file fits \`${pattern}\`, so this import will fail.`,
    hint: "A variable may stand for a part of one name, in a path that starts at this file.",
  })),
  environment_unset: warning((name: string) => ({
    message: name.startsWith("PUBLIC_")
      ? `The variable \`${name}\` is not set.`
      : `\`import.meta.env\` has no \`${name}\`.`,
    hint: name.startsWith("PUBLIC_")
      ? `Add \`${name}=…\` to a .env file, or set it where the site is built. It may be empty.`
      : `It holds the variables that start with \`PUBLIC_\`. Server code reads the others as \`process.env.${name}\`.`,
  })),
  plugin_threw: error((plugin: string, thrown: string, on: string | undefined) => ({
    message: `The plugin \`${plugin}\` fails ${working(on)}: ${thrown}`,
    hint: "Check this file, and the plugin's options.",
  })),
  plugin_warned: warning((plugin: string, said: string, on: string | undefined) => ({
    message: `The plugin \`${plugin}\` warns ${working(on)}: ${said}`,
    hint: "See the plugin's documentation.",
  })),
  plugin_hook_ignored: warning((plugin: string, hook: string) => ({
    message: `The plugin \`${plugin}\` has Vite's hook \`${hook}\`, which moonc does not call.`,
    hint: "Use the tool's plugin for Rollup. Tailwind needs none.",
  })),
  plugin_takes_stylesheet: warning((plugin: string) => ({
    message: `The plugin \`${plugin}\` makes something other than CSS of this stylesheet, which moonc does not use.`,
    hint: "Remove the plugin: moonc puts imported CSS on the pages itself, and `?inline` gives it as text.",
  })),
  style_url_unlinked: warning((url: string) => ({
    message: `\`${url}\` is left as it is, since this \`style\` is computed.`,
    hint: "Keep the URL in a plain `style` and give the rest to `:style`, or import the file and use its URL.",
  })),
  tool_missing: error((need: string, packages: string) => ({
    message: `${need}, which is not installed.`,
    hint: `Run \`npm install --save-dev ${packages}\`.`,
  })),
  tool_broken: error((tool: string, problem: string) => ({
    message: `${tool} is installed, but cannot be loaded: ${problem}`,
    hint: "Check that it supports this version of Node, and run `npm ci` on this machine.",
  })),
  style_tool_failed: error((tool: string, problem: string) => ({
    message: `${tool}: ${problem}`,
    hint: "Mend the stylesheet, or the tool's config.",
  })),
  style_tool_warned: warning((tool: string, said: string) => ({
    message: `${tool}: ${said}`,
    hint: "See the tool's documentation.",
  })),
};
