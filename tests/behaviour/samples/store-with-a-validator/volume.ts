import { store } from "lspa";

export const volume = store({ level: 9 }, { validators: { level: (level) => Math.min(level, 10) } });
