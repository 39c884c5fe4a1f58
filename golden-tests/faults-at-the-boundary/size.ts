import { key } from "./keys.server.ts";

export const size = (): number => key.length;
