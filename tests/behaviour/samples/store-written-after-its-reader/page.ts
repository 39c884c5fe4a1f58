import { store } from "lspa";

export const page = store({ title: "Untitled" });
