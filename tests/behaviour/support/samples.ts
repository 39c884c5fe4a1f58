import { readFileSync, readdirSync } from "node:fs";
import { basename, join, sep } from "node:path";
import { FAILSAFE_SCHEMA, load } from "js-yaml";
import { isFile } from "../../support/static-host.ts";
import type { Action, Program } from "./program.ts";

/** A sample's expected.yaml, in which every value is read as text. docs/contributing.md describes the keys. */
interface Expected {
  steps: [{ shows: string[] }, ...(Action & { shows: string[] })[]];
  static?: string;
  private?: string[];
  warning?: string;
}

export interface Sample extends Program {
  expected: Expected;
}

const FOLDER = join(import.meta.dirname, "..", "samples");
const KEYS = ["steps", "static", "private", "warning"];

/** All samples, or those whose name matches the pattern in SAMPLE. */
export function readSamples(): Sample[] {
  const pattern = new RegExp(process.env.SAMPLE ?? "");
  const names = readdirSync(FOLDER).filter((name) => pattern.test(name));
  if (names.length === 0) throw new Error(`No sample's name matches ${pattern}.`);
  return names.map(readSample);
}

function readSample(name: string): Sample {
  const folder = join(FOLDER, name);
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) => isFile(join(folder, path)));
  const { "expected.yaml": yaml, ...files } = Object.fromEntries(
    paths.map((path) => [path.replaceAll(sep, "/"), readFileSync(join(folder, path), "utf8")]),
  );
  if (yaml === undefined) throw new Error(`The sample ${name} has no expected.yaml.`);
  const expected = load(yaml, { schema: FAILSAFE_SCHEMA }) as Expected;
  const unknown = Object.keys(expected).find((key) => !KEYS.includes(key));
  if (unknown) throw new Error(`${name}/expected.yaml has the unknown key ${unknown}.`);
  const [, ...actions] = expected.steps;
  return { name, files, actions, expected };
}

/** The output that is one route's: all but the files that only other pages lead to. */
export function outputByRoute(output: Record<string, string>): (route: string) => [string, string][] {
  const files = Object.keys(output);
  const assets = files.filter((file) => file.startsWith("hashed/"));
  const links = new Map(files.map((file) => [file, assets.filter((asset) => output[file]!.includes(basename(asset)))]));
  const reach = (starts: string[]): Set<string> => {
    const reached = new Set(starts);
    for (const file of reached) for (const linked of links.get(file) ?? []) reached.add(linked);
    return reached;
  };
  const ofAnyPage = reach(files.filter((file) => file.endsWith("/index.html")));
  const ofNoPage = files.filter((file) => !ofAnyPage.has(file));
  return (route) => [...reach([`${route}/index.html`]), ...ofNoPage].map((file) => [file, output[file]!]);
}
