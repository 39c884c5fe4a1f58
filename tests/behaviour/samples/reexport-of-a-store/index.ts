export { cart as basket } from "./cart.ts";
