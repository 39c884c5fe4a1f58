export const basket = ["apple"];
