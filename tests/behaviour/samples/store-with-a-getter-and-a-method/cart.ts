import { store } from "lspa";

export const cart = store({
  prices: [2],
  get total(): number {
    return this.prices.reduce((sum, price) => sum + price, 0);
  },
  add(price: number) {
    this.prices.push(price);
  },
});
