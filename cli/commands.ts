// Declares the commands. Each one's code is loaded only when it runs.
import { Command, CommanderError, Option } from "commander";
import { packageRoot, requireLazily } from "../compiler/site/project/installation.ts";
import { hideBrowserGlobals } from "../runtime/host/browser-globals.ts";
import { basePath, componentName, folder, port, seconds, shard } from "./options.ts";
import { plugAndPlayNotice } from "./platform.ts";
import { exit, FAILURE, reportCrash, SUCCESS, USAGE_ERROR } from "./status.ts";
import type { BuildFlags } from "./build.ts";
import type { CheckFlags } from "./check.ts";
import type { InspectFlags } from "./inspect.ts";
import type { ServeFlags } from "./serve.ts";
import type { WatchFlags } from "./watch.ts";

const { version } = requireLazily(`${packageRoot}/package.json`) as { version: string };

process.stderr.write(plugAndPlayNotice() ?? "");

function examples(...calls: string[]): string {
  return `\nExamples:\n${calls.map((call) => `  $ ${call}`).join("\n")}`;
}

function formatOption(description: string): Option {
  return new Option("--format <format>", description).choices(["pretty", "json", "github"]).default("pretty");
}

const hostOption = new Option("--host <address>", "the address to listen on (default: the config's, else 127.0.0.1)");
const portOption = new Option(
  "--port <number>",
  "the port; 0 takes any free one (default: the config's, else 8000)",
).argParser(port);

const program = new Command("moonc")
  .description("Compiles .lspa components into a static site with the least JavaScript that makes it interactive.")
  .version(version)
  .showHelpAfterError("Add --help for the usage.")
  .exitOverride();

program
  .command("build")
  .description("check types, prerender every page and bundle what the browser needs")
  .argument("[src]", "the source folder", "src")
  .option("-o, --out <dir>", "the output folder", folder, "dist")
  .option("--no-check", "skip the type check")
  .option("--base <path>", "the sub-path to deploy under, in place of the config's", basePath)
  .option("--drafts", "build the Markdown pages with `draft: true` too")
  .option("--sourcemap", "write source maps that lead back to your files")
  .option("--explain", "tell what ships to the browser, and why")
  .addOption(formatOption("how to print errors and warnings"))
  .option("--shard <i/n>", "write only the i-th of n shares of the pages", shard)
  .option("--load-timeout <seconds>", "how long one page may wait for its data (default: 30)", seconds)
  .addHelpText("after", examples("moonc build", "moonc build site -o public --base /docs/", "moonc build --explain"))
  .action(async (src: string, flags: BuildFlags) => {
    const { build } = await import("./build.ts");
    await exit(await build(src, flags));
  });

program
  .command("watch")
  .description("run the development server: pages follow every save, and keep their state")
  .argument("[src]", "the source folder", "src")
  .addOption(hostOption)
  .addOption(portOption)
  .option("--poll", "look for changes, where the disk does not tell of them: in Docker and WSL")
  .option("--open", "open the site in a browser")
  .option("-o, --out <dir>", "also keep a build in this folder current", folder)
  .addHelpText("after", examples("moonc watch --open", "moonc watch site --port 3000", "moonc watch -o dist"))
  .action(async (src: string, flags: WatchFlags) => {
    const { watch } = await import("./watch.ts");
    await exit(await watch(src, flags));
  });

program
  .command("serve")
  .description("serve a build and host its server functions; a source folder is built first")
  .argument("[dist]", 'the output folder, or a source folder (default: "dist")')
  .addOption(hostOption)
  .addOption(portOption)
  .option("--drafts", "with a source folder: serve the Markdown pages with `draft: true` too")
  .option("--reload", "with a source folder: the same as `moonc watch`")
  .addHelpText("after", examples("moonc serve", "moonc serve dist --host 0.0.0.0 --port 3000", "moonc serve src"))
  .action(async (dist: string | undefined, flags: ServeFlags) => {
    const { serve } = await import("./serve.ts");
    await exit(await serve(dist, flags));
  });

program
  .command("check")
  .description("find type errors and other faults, without running or writing anything")
  .argument("[src]", "the source folder", "src")
  .addOption(formatOption("how to print them"))
  .option("--drafts", "check the Markdown pages with `draft: true` too")
  .option("--strict", "fail on warnings too")
  .addHelpText("after", examples("moonc check", "moonc check --strict --format github"))
  .action(async (src: string, flags: CheckFlags) => {
    const { check } = await import("./check.ts");
    await exit(await check(src, flags));
  });

program
  .command("create")
  .description("start a project with two pages, a 404 page and a counter; never overwrites")
  .argument("<name>", "the project's folder, which must be new or empty", folder)
  .argument("[dir]", "where to make that folder", folder, ".")
  .addHelpText("after", examples("moonc create my-site", "moonc create my-site ~/projects", "moonc create ."))
  .action(async (name: string, dir: string) => {
    const { create } = await import("./create.ts");
    await exit(await create(name, dir));
  });

program
  .command("new")
  .description("add a part to a project; never overwrites")
  .addHelpText("after", examples("moonc new component Card"))
  .command("component")
  .description("add a component with its stylesheet")
  .argument("<name>", "its tag, after any subfolders", componentName)
  .argument("[dir]", "a project, a source folder, or the folder for the two files (default: this project)", folder)
  .addHelpText("after", examples("moonc new component Card", "moonc new component shop/PriceTag my-site"))
  .action(async (name: string, dir: string | undefined) => {
    const { newComponent } = await import("./new.ts");
    await exit(await newComponent(name, dir));
  });

program
  .command("inspect")
  .description("print what one stage of the compiler makes of a component")
  .argument("<file>", "a .lspa file")
  .option("--stage <stage>", "the stage; leave it out to list them")
  .option("--src <dir>", "the source folder (default: found from the file)")
  .addHelpText("after", examples("moonc inspect src/components/Counter.lspa --stage browser"))
  .action(async (file: string, flags: InspectFlags) => {
    const { inspect } = await import("./inspect.ts");
    await exit(await inspect(file, flags));
  });

hideBrowserGlobals();

// A reader such as `head` may leave before all is written.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

program.parseAsync().catch(async (error: unknown) => {
  if (error instanceof CommanderError) return exit(error.exitCode === 0 ? SUCCESS : USAGE_ERROR);
  reportCrash(error);
  return exit(FAILURE);
});
