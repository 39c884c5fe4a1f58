let made: Map<string, number[]> | undefined;

export const lists = () => (made ??= new Map([["a", [7]]]));
