export const SUCCESS = 0;
/** The project has an error. */
export const FAILURE = 1;
/** The command line is wrong. */
export const USAGE_ERROR = 2;

export type ExitStatus = typeof SUCCESS | typeof FAILURE | typeof USAGE_ERROR;

/** Ends the process once all is printed, even if the project's code has left a timer or a connection open. */
export async function exit(status: ExitStatus): Promise<never> {
  process.exitCode = status;
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write("", done))));
  process.exit();
}

/** Reports a bug in moonc itself. */
export function reportCrash(error: unknown): void {
  const wantsStack = Boolean(process.env.MOONC_DEBUG);
  const text = error instanceof Error ? (wantsStack ? error.stack : error.message) : String(error);
  const advice = wantsStack ? "" : " MOONC_DEBUG=1 prints where it happened.";
  process.stderr.write(`moonc stopped unexpectedly: ${text}\nThis is a fault of moonc; please report it.${advice}\n`);
}
