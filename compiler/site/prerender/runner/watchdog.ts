/** User code that was awaited and did not return. */
export class Stalled extends Error {
  /** How long it was given; `undefined` if nothing was left that could have ended it. */
  readonly seconds: number | undefined;

  constructor(seconds: number | undefined) {
    super("This code never returned.");
    this.seconds = seconds;
  }
}

const TICK_MS = 250;

/** Ends waits that would last for ever. One timer serves them all, since a build makes one for each page. */
export class Watchdog {
  readonly #seconds: number;
  /** The open waits. They count ticks, so that time in which the process was busy or suspended is left out. */
  readonly #waits = new Set<{ ticks: number; reject(error: Stalled): void }>();
  #timer: NodeJS.Timeout | undefined;

  constructor(seconds: number) {
    this.#seconds = seconds;
  }

  limit<T>(promise: Promise<T>): Promise<T> {
    if (!this.#timer) {
      this.#timer = setInterval(this.#tick, TICK_MS).unref();
      process.on("beforeExit", this.#onIdle);
    }
    return new Promise((resolve, reject) => {
      const wait = { ticks: 0, reject };
      this.#waits.add(wait);
      promise.then(
        (value) => (this.#waits.delete(wait), resolve(value)),
        (error: unknown) => (this.#waits.delete(wait), reject(error)),
      );
    });
  }

  readonly #tick = (): void => {
    for (const wait of this.#waits) {
      if (++wait.ticks * TICK_MS <= this.#seconds * 1000) continue;
      this.#waits.delete(wait);
      wait.reject(new Stalled(this.#seconds));
    }
    if (this.#waits.size > 0) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
    process.off("beforeExit", this.#onIdle);
  };

  readonly #onIdle = (): void => {
    if (this.#waits.size === 0) return;
    // From a new task: Node announces an empty event loop again only if there has been one since.
    setImmediate(() => {
      for (const wait of this.#waits) wait.reject(new Stalled(undefined));
      this.#waits.clear();
    });
  };
}
