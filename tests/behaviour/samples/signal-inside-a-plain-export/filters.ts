import { signal } from "lspa";

export const filters = { colour: signal("any"), sizes: [signal("S")] };
