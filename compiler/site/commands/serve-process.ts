// The process in which `moonc serve` runs one build.
import type { ListenAddress, RunningServer } from "../../../runtime/host/listen.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { DiagnosticError } from "../project/diagnostic-error.ts";
import { serveBuild } from "./serve.ts";

export type StartOutcome =
  | { readonly listening: Omit<RunningServer, "close"> }
  | { readonly diagnostics: readonly Diagnostic[] }
  | { readonly cannotListen: string };

async function start(out: string, address: Partial<ListenAddress>): Promise<StartOutcome> {
  try {
    const { close, ...listening } = await serveBuild(out, address);
    // Ctrl-C comes twice: from the terminal, and passed on by the command.
    const stop = (): void => void close().then(() => process.exit());
    process.on("SIGINT", stop).on("SIGTERM", stop);
    return { listening };
  } catch (error) {
    if (error instanceof DiagnosticError) return { diagnostics: error.diagnostics };
    // By name, since a built server has its own copy of the class.
    if (error instanceof Error && error.name === "CannotListen") return { cannotListen: error.message };
    throw error;
  }
}

const [out, address] = process.argv.splice(2) as [string, string];
process.send!({ outcome: await start(out, JSON.parse(address) as Partial<ListenAddress>) });
