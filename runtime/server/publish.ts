import { sharedStore } from "./store.ts";

/** Wakes the `live` subscribers of a channel. It never rejects: the change that it tells of has already been made. */
export async function publish(channel: string): Promise<void> {
  try {
    await sharedStore().publish(channel);
  } catch (error) {
    console.error(`publish(${JSON.stringify(channel)}) failed:`, error);
  }
}
