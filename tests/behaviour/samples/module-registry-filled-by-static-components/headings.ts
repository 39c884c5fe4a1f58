export const headings: string[] = [];
