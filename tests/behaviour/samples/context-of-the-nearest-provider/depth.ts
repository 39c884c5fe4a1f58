import { createContext } from "lspa";

export const Depth = createContext(0);
