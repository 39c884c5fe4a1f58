import { defineConfig } from "vitest/config";

const longRun = process.env.PROPERTY_RUNS !== undefined;

export default defineConfig({
  test: {
    // The limits only catch hangs: a loaded machine must not fail a test.
    testTimeout: longRun ? 0 : 120_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 15_000, interval: 25 } },
    maxWorkers: 2,
    projects: [
      { extends: true, test: { name: "unit", include: ["{cli,compiler,runtime}/**/*.test.ts"] } },
      {
        extends: true,
        test: {
          name: "product",
          include: ["{tests,golden-tests}/**/*.test.ts"],
          globalSetup: "tests/support/global-setup.ts",
          // The files of one worker share their modules, and so one browser.
          isolate: false,
          // Node loads the built package itself, as it does for users.
          server: { deps: { external: [/\/lib\/(cli|compiler|runtime)\//] } },
        },
      },
    ],
  },
});
