import { createContext } from "lspa";

export const Register = createContext((_title: string) => {});
