import { component, type TestPage } from "../support/index.ts";

export const installed = (name: string, manifest: object, files: Record<string, string>) => ({
  [`../node_modules/${name}/package.json`]: { name, version: "1.0.0", ...manifest },
  ...Object.fromEntries(Object.entries(files).map(([file, text]) => [`../node_modules/${name}/${file}`, text])),
});

/** Shows what `expression` gives at build time in `<i>`, in the browser in `<b>`, and on the server in `<u>`. */
export const everywhere = (top: string, expression: string) =>
  component(
    `const state = { browser: "", server: "" };
    const compute = async () => JSON.stringify(${expression});
    const built = await load(async () => JSON.stringify(${expression}));
    const ask = server(async () => JSON.stringify(${expression}));
    async function run() { state.browser = await compute(); state.server = await ask(); }`,
    `<i>{{ built }}</i><b>{{ state.browser }}</b><u>{{ state.server }}</u><button @click="run">run</button>`,
    { top, async: true },
  );

export const styleOf = (page: TestPage, selector: string, property: string) =>
  page.$eval(selector, (element, name) => getComputedStyle(element).getPropertyValue(name), property);

export const drawing = (width: number) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="4"/>`;
