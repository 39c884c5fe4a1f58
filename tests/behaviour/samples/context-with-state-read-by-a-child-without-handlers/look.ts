import { createContext } from "lspa";

export const Look = createContext({ colour: "none" });
