export function shout(words: string[]): string;
