// The fallbacks of scripts/programs.mjs, on a PATH that holds only a stand-in for apt.
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createSite, repository, startProcess } from "../support/index.ts";

async function ensure(name, env = {}) {
  const site = createSite();
  const bin = site.path("bin");
  mkdirSync(bin);
  symlinkSync("/usr/bin/env", `${bin}/env`);
  const script = (file, body) => writeFileSync(`${bin}/${file}`, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  script("sudo", `exec "$@"`);
  script("apt-get", `if [ "$1" = install ]; then for name; do :; done; : > "${bin}/$name"; fi`);
  // This host has no files, so that Playwright's download would fail.
  const { origin } = await site.host();
  const outcome = await startProcess(
    process.execPath,
    ["--input-type=module", "-e", `import { ${name} } from "./scripts/programs.mjs"; console.log(await ${name}());`],
    {
      cwd: repository,
      env: {
        PATH: bin,
        CHROMIUM: "",
        PLAYWRIGHT_BROWSERS_PATH: site.path("browsers"),
        PLAYWRIGHT_CHROMIUM_DOWNLOAD_HOST: origin,
        NO_PROXY: "127.0.0.1",
        no_proxy: "127.0.0.1",
        ...env,
      },
    },
  ).finished;
  return { ...outcome, found: outcome.stdout.trim().split("\n").at(-1)?.replace(bin, "bin") };
}

test("a missing Chromium comes from apt, as the headless shell", async () => {
  const { found, text } = await ensure("ensureChromium");
  // macOS and Windows keep Chrome outside PATH, where it is found first.
  expect(found, text).toMatch(process.platform === "linux" ? /^bin\/chromium-headless-shell$/ : /chrom/i);
});

test("a CHROMIUM that names no program is an error", async () => {
  const { status, stderr } = await ensure("ensureChromium", { CHROMIUM: "no-such-browser" });
  expect(status).toBe(1);
  expect(stderr).toContain(`CHROMIUM is set to "no-such-browser"`);
});

test("Redis comes from apt", async () => {
  expect((await ensure("ensureRedis")).found).toBe("bin/redis-server");
});
