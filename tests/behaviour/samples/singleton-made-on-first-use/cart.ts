import { reactive } from "lspa";

let cart: { count: number } | undefined;

export const useCart = () => (cart ??= reactive({ count: 0 }));
