export const units: Record<string, number> = {};

for (const [index, name] of ["B", "kB", "MB"].entries()) units[name] = 1000 ** index;
