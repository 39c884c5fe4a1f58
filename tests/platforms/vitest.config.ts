// The tests that need other programs than Node, npm and Chromium. `npm run test:platforms` installs those.
import { defineConfig } from "vitest/config";
import { root } from "../../scripts/root.mjs";

export default defineConfig({
  root,
  test: {
    include: ["tests/platforms/*.test.ts"],
    globalSetup: ["tests/support/global-setup.ts", "tests/platforms/global-setup.ts"],
    maxWorkers: 2,
    // The limits only catch hangs.
    testTimeout: 120_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 30_000, interval: 50 } },
  },
});
