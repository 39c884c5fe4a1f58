import { createContext } from "lspa";

export const UserName = createContext("guest");
