export const serverEntries = {};
