// `lspa/config`
import type { WrittenConfig } from "./site/project/config/read.ts";

/** The default export of `spa.config.ts`. */
export type Config = WrittenConfig;

/** Types the config, and gives it back as it is. */
export function defineConfig(config: Config): Config {
  return config;
}
