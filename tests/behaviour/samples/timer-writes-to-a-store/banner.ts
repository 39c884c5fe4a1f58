import { store } from "lspa";

export const banner = store({ text: "none" });
