import { readFileSync } from "node:fs";

export const tableFile = (name) => readFileSync(new URL(name, import.meta.url), "utf8");

/** The page, labels and styles of an implementation that starts from a script. */
export const tablePage = (script) => ({
  "index.html": `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Table</title>
<link rel="stylesheet" href="/table.css"></head>
<body><div id="app"></div><script type="module" src="/${script}"></script></body></html>`,
  "rows.js": tableFile("rows.js"),
  "table.css": tableFile("table.css"),
});
