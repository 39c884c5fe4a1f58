import { createContext } from "lspa";

export const List = createContext<number[]>(null!);
