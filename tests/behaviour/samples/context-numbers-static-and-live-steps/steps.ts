import { createContext } from "lspa";

export const Steps = createContext({ count: 0 });
