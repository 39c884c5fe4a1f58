import { tableFile, tablePage } from "../../table/files.mjs";

export const build = ["vite", "build"];
export const out = "dist";

export const sites = {
  table: () => ({
    ...tablePage("main.js"),
    "vite.config.js": `import { svelte } from '@sveltejs/vite-plugin-svelte';
export default { plugins: [svelte()] };`,
    "main.js": `import { mount } from 'svelte';
import Table from './Table.svelte';
mount(Table, { target: document.getElementById('app') });`,
    "Table.svelte": tableFile("Table.svelte"),
  }),
};
