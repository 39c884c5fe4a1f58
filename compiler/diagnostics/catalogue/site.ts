export const siteEntries = {};
