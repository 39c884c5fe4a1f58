import { readFileSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { plugAndPlayNotice, satisfies, unsupportedNodeMessage } from "./platform.ts";

const read = (name) => JSON.parse(readFileSync(new URL(`../${name}`, import.meta.url), "utf8"));
const range = read("package.json").engines.node;
const runningOn = (versions) => vi.spyOn(process, "versions", "get").mockReturnValue(versions);
afterEach(() => vi.restoreAllMocks());

test("engines is the range of the native dependencies", () => {
  const { packages } = read("package-lock.json");
  for (const name of ["oxc-parser", "oxc-transform"]) expect(packages[`node_modules/${name}`].engines.node).toBe(range);
});

test("versions are compared part by part", () => {
  const versions = ["18.20.8", "20.9.0", "20.19.0", "20.20.2", "21.7.3", "22.11.0", "22.12.0", "24.0.0", "27.0.0-pre"];
  const accepted = versions.filter((version) => satisfies(version, range));
  expect(accepted).toEqual(["20.19.0", "20.20.2", "22.12.0", "24.0.0", "27.0.0-pre"]);
});

test("a wrong Node and Plug'n'Play are named, with what mends them", () => {
  expect([unsupportedNodeMessage(range), plugAndPlayNotice()]).toEqual([undefined, undefined]);
  runningOn({ node: "22.11.0", pnp: "3" });
  expect(unsupportedNodeMessage(range)).toContain(
    "needs Node 20 from 20.19 on, or 22.12 or later, and this is Node 22.11.0.",
  );
  expect(plugAndPlayNotice()).toContain("nodeLinker: node-modules");
});
