#!/usr/bin/env node
// Readies the engine, and then runs `commands.ts`.
import * as nodeModule from "node:module";
import { join } from "node:path";
import { packageRoot, requireLazily } from "../compiler/site/project/installation.ts";
import { tuneForShortRun } from "./engine.ts";
import { unsupportedNodeMessage } from "./platform.ts";
import { FAILURE } from "./status.ts";

const { engines } = requireLazily(`${packageRoot}/package.json`) as { engines: { node: string } };
const refusal = unsupportedNodeMessage(engines.node);
if (refusal) {
  process.stderr.write(refusal);
  process.exit(FAILURE);
}

// An old Node would fail to link these, so they wait for the check above.
const [{ openCodeCache }, { runJoined }] = await Promise.all([
  import("../compiler/site/project/code-cache.ts"),
  import("../compiler/site/project/parts.ts"),
]);

const isShortRun = ["build", "check"].includes(process.argv[2]!);
if (isShortRun) tuneForShortRun();
const cache = openCodeCache();
process.on("exit", () => cache?.save());
// From Node 22 on, this does part of the same for the ES modules.
(nodeModule as { enableCompileCache?(): unknown }).enableCompileCache?.();

await runJoined(join(import.meta.dirname, "commands"), cache);
