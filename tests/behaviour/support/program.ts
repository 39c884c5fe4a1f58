/** What a visitor does. A button is found by its text, and a field by its `aria-label`. */
export type Action = { click: string; nth?: number; fetches?: string } | { fill: string; with: string };

/** A small site of its own, which shares a build with others. */
export interface Program {
  name: string;
  /** `App.lspa` and what it imports. `packages/NAME/` holds an npm package. */
  files: Record<string, string>;
  actions: Action[];
}

/** The files of a source folder that has these programs, each in a container on its page. */
export function sourceFiles(pages: Map<string, Program[]>): Record<string, string> {
  // Otherwise one program's store would bring the router to every page.
  const files: Record<string, string> = { "spa.config.json": `{ "router": { "navigation": "browser" } }\n` };
  for (const [route, programs] of pages) {
    files[`pages/${route}.lspa`] = pageFor(programs);
    for (const program of programs) Object.assign(files, placeFiles(program));
  }
  return files;
}

function pageFor(programs: Program[]): string {
  const imports = programs.map(({ name }, index) => `@import App${index} from '../programs/${name}/App.lspa'\n`);
  const containers = programs.map(({ name }, index) => `  <div id="${name}"><App${index} /></div>\n`);
  return `${imports.join("")}\n<template>\n${containers.join("")}</template>\n`;
}

function placeFiles(program: Program): Record<string, string> {
  const placed: Record<string, string> = {};
  for (const [path, text] of Object.entries(program.files)) {
    const [folder, name, ...rest] = path.split("/");
    if (folder === "packages") {
      const manifest = { name, version: "1.0.0", type: "module", main: "index.js", types: "index.d.ts" };
      placed[`../node_modules/${name}/package.json`] = JSON.stringify(manifest);
      placed[`../node_modules/${name}/${rest.join("/")}`] = text;
    } else {
      placed[`programs/${program.name}/${path}`] = text;
    }
  }
  return placed;
}

export function inGroups<Item>(items: Item[], size: number): Item[][] {
  const count = Math.ceil(items.length / size);
  return Array.from({ length: count }, (_, index) => items.slice(index * size, (index + 1) * size));
}
