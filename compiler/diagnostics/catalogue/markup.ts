export const markupEntries = {};
