export function addRule(one: string, many: string): void;

export function plural(word: string, n: number): string;
