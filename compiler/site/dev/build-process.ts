// Makes one build, for `moonc watch -o`. A new process each time runs the site's code as `moonc build` would.
import { hideBrowserGlobals } from "../../../runtime/host/browser-globals.ts";
import { type SiteBuildOptions, type SiteBuildResult, buildSite } from "../commands/build.ts";

export type BuildOutcome = Pick<SiteBuildResult, "ok" | "diagnostics" | "pages">;

hideBrowserGlobals();
process.on("message", async (options: SiteBuildOptions) => {
  const { ok, diagnostics, pages } = await buildSite(options);
  process.send!({ ok, diagnostics, pages } satisfies BuildOutcome);
});
process.on("disconnect", () => process.exit());
