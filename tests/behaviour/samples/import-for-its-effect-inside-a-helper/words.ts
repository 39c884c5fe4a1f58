export const words: string[] = [];
