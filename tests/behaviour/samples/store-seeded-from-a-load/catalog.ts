import { store } from "lspa";

export const catalog = store({ names: [] as string[] });
