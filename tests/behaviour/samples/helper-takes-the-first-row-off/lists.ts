export const takeFirst = (list: string[]) => list.shift();
