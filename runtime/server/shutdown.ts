/** The time for all of the functions together. */
const TIMEOUT_MS = 10_000;

const registered = new Set<() => unknown>();

/**
 * Has `cleanUp` run when the server stops, after its last request. The last one given runs first, and each is awaited.
 * Gives a function that takes it back.
 */
export function onShutdown(cleanUp: () => unknown): () => void {
  registered.add(cleanUp);
  return () => void registered.delete(cleanUp);
}

/** Runs what `onShutdown` was given. Never rejects: a function that fails is logged, and the others still run. */
export async function runShutdownFunctions(): Promise<void> {
  const functions = [...registered].reverse();
  registered.clear();
  const runAll = async (): Promise<void> => {
    for (const cleanUp of functions) {
      try {
        await cleanUp();
      } catch (error) {
        console.error("A function given to onShutdown failed:", error);
      }
    }
  };
  await new Promise<void>((resolve) => {
    const limit = setTimeout(() => {
      console.error(`A function given to onShutdown has not finished in ${TIMEOUT_MS / 1000} s.`);
      resolve();
    }, TIMEOUT_MS);
    void runAll().then(() => {
      clearTimeout(limit);
      resolve();
    });
  });
}
