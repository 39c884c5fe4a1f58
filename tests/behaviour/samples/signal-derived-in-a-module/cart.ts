import { derived, signal } from "lspa";

export const amount = signal(1);

export const total = derived(() => amount.value * 4);
