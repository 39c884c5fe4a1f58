import { words } from "./words.ts";

words.push("zero", "one");
