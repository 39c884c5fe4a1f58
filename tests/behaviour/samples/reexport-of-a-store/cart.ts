import { store } from "lspa";

export const cart = store({ count: 0 });
