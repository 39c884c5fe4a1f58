import { signal } from "lspa";

export const count = signal(0);

export const raise = () => count.value++;
