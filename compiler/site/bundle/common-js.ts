import type { Plugin } from "rollup";

/** Ends a first attempt: the plugin for CommonJS takes longer to load than a small site takes to bundle. */
class NeedsCommonJs extends Error {}

/** Its typings describe the CommonJS build, whose default export lies one level deeper. */
type CommonJsPlugin = { default(options: object): Plugin };

export function looksForeign(code: string): boolean {
  return /\b(?:exports|require)\b/.test(code);
}

/** Builds without the plugin for CommonJS, and again with it if `onForeignModule` is called. */
export async function withCommonJs<T>(
  options: { readonly sourceMap: boolean },
  build: (commonJs: Plugin | undefined, onForeignModule: () => void) => Promise<T>,
): Promise<T> {
  try {
    return await build(undefined, () => {
      throw new NeedsCommonJs();
    });
  } catch (error) {
    if (!(error instanceof NeedsCommonJs)) throw error;
    const { default: commonJs } = (await import("@rollup/plugin-commonjs")) as unknown as CommonJsPlugin;
    return build(commonJs({ extensions: [".js", ".cjs"], ignoreTryCatch: "remove", ...options }), () => {});
  }
}
