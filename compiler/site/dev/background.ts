// Work on the whole site, which must never delay an update. It runs in a process of its own, at a low priority.
import { type ChildProcess, fork, type Serializable } from "node:child_process";
import { constants, setPriority } from "node:os";
import { join } from "node:path";
import { realEnvironment } from "../project/environment.ts";
import { packageRoot } from "../project/installation.ts";

/** The delay before a task starts. The page's update gets to the screen first, and quick saves count as one. */
const QUIET_MS = 100;

export interface BackgroundOptions<Task, Result> {
  /** The child process's script, beside this module. It answers each message with one message. */
  readonly script: string;
  /** Makes the message for the child process, just before it is sent. */
  readonly task: () => Task;
  /** Gets the answer, or `undefined` if the process ended without one. Not called if a newer task is waiting. */
  readonly onResult: (result: Result | undefined) => void;
  /** Each task gets a new process. */
  readonly isSingleUse?: boolean;
}

export class Background<Task extends Serializable, Result> {
  readonly #options: BackgroundOptions<Task, Result>;
  #child: ChildProcess | undefined;
  #timer: NodeJS.Timeout | undefined;
  #state: "idle" | "busy" | "outdated" | "closed" = "idle";

  constructor(options: BackgroundOptions<Task, Result>) {
    this.#options = options;
  }

  request(): void {
    if (this.#state === "busy") this.#state = "outdated";
    if (this.#state !== "idle") return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#state = "busy";
      this.#child ??= this.#start();
      this.#child.send(this.#options.task());
    }, QUIET_MS);
  }

  /** Ends the child process, so that the next task gets a fresh one. */
  reset(): void {
    this.#child?.kill();
    this.#child = undefined;
    if (this.#state !== "closed") this.#state = "idle";
  }

  close(): void {
    this.#state = "closed";
    clearTimeout(this.#timer);
    this.reset();
  }

  #start(): ChildProcess {
    const script = join(packageRoot, "lib", "compiler", "site", "dev", this.#options.script);
    const child = fork(script, {
      execArgv: [],
      // The child reads the `.env` files of its own mode.
      env: realEnvironment(),
      serialization: "advanced",
      stdio: ["ignore", "ignore", "inherit", "ipc"],
    });
    try {
      setPriority(child.pid!, constants.priority.PRIORITY_BELOW_NORMAL);
    } catch {
      // A lower priority is welcome, but not needed.
    }
    const finish = (result: Result | undefined, isUsedUp: boolean): void => {
      if (child !== this.#child) return;
      const state = this.#state;
      this.#state = "idle";
      if (isUsedUp) this.reset();
      if (state === "outdated") this.request();
      else if (state === "busy") this.#options.onResult(result);
    };
    child.on("message", (result) => finish(result as Result, this.#options.isSingleUse ?? false));
    child.on("error", () => finish(undefined, true));
    // Ctrl-C reaches the whole group of processes, and is no failure.
    return child.on("exit", (_, signal) => signal !== "SIGINT" && finish(undefined, true));
  }
}
