export const scriptEntries = {};
