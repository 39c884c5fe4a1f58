export const formats: Record<string, (n: number) => string> = {};
