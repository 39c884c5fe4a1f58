import { createContext } from "lspa";

export const Basket = createContext<string[]>([]);
