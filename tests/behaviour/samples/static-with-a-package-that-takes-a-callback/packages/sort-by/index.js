export const sortBy = (rows, key) => [...rows].sort((a, b) => key(a) - key(b));
