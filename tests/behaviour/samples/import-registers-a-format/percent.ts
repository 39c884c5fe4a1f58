import { formats } from "./formats.ts";

formats.percent = (n) => `${n}%`;
