import { createContext } from "lspa";

export const Score = createContext({ points: 0 });
