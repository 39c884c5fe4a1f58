import {
  ensureBun,
  ensureFirefox,
  ensureFirefoxDriver,
  ensureNginx,
  ensureNode24,
  ensurePnpm,
} from "../../scripts/platforms.mjs";

export default function setUp(): void {
  Object.assign(process.env, {
    NODE_24: ensureNode24(),
    BUN: ensureBun(),
    PNPM: ensurePnpm(),
    FIREFOX: ensureFirefox(),
    FIREFOX_DRIVER: ensureFirefoxDriver(),
    NGINX: ensureNginx(),
  });
  process.env.TEST_BROWSER = "firefox";
}
