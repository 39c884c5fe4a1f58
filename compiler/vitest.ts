// `lspa/vitest`
export { vitestPlugin as default, vitestPlugin as lspa, type VitestOptions } from "./api/vitest-plugin.ts";
