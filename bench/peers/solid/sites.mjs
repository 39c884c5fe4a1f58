import { tableFile, tablePage } from "../../table/files.mjs";

export const build = ["vite", "build"];
export const out = "dist";

export const sites = {
  table: () => ({
    ...tablePage("main.jsx"),
    "vite.config.js": `import solid from '@solidjs/vite-plugin';
export default { plugins: [solid()] };`,
    "main.jsx": tableFile("solid.jsx"),
  }),
};
