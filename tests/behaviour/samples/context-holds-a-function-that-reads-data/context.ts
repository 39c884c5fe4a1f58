import { createContext } from "lspa";

export const Double = createContext<() => number>(null!);
