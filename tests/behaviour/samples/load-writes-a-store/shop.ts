import { store } from "lspa";

export const shop = store({ stock: 0 });
