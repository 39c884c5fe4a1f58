import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// The limits only catch hangs: a loaded machine must not fail a test.
const limits = {
  testTimeout: process.env.PROPERTY_RUNS ? 0 : 120_000,
  hookTimeout: 180_000,
  expect: { poll: { timeout: 15_000, interval: 25 } },
};

// Node loads the built package itself, as it does for users.
const server = { deps: { external: [/\/lib\/(cli|compiler|runtime)\//] } };

export default defineConfig({
  test: {
    // A worker keeps a browser and a build busy besides itself.
    maxWorkers: Math.max(2, availableParallelism() >> 1),
    projects: [
      { test: { ...limits, name: "unit", include: ["{cli,compiler,runtime}/**/*.test.ts"] } },
      {
        test: {
          ...limits,
          name: "golden",
          include: ["golden-tests/*.test.ts"],
          globalSetup: "tests/support/build-once.ts",
          server,
        },
      },
      {
        test: {
          ...limits,
          name: "product",
          include: ["tests/**/*.test.ts"],
          exclude: ["tests/platforms/**", "**/node_modules/**"],
          globalSetup: "tests/support/global-setup.ts",
          // The files of one worker share their modules, and so one browser.
          isolate: false,
          server,
        },
      },
    ],
  },
});
