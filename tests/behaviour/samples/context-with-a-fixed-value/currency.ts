import { createContext } from "lspa";

export const Currency = createContext("EUR");
