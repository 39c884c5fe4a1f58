export const routesEntries = {};
