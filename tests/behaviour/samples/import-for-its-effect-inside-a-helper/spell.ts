import "./english.ts";
import { words } from "./words.ts";

export const spell = (n: number) => words[n];
