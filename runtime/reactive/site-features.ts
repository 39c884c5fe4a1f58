// What the site's code needs of deep state. A build gives the bundler the values that its analysis has found.
export const needsCollections: boolean = true;
export const needsReflection: boolean = true;
export const needsListMethods: boolean = true;
/** The model of some checkbox may be an array or a set. */
export const needsCheckboxLists: boolean = true;
