export const watchEntries = {};
