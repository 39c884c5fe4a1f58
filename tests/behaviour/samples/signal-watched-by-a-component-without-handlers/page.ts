import { signal } from "lspa";

export const page = signal(1);
