// What the site needs of the runtime. A build gives the bundler the values that its analysis has found.

// Of deep state:
export const needsCollections: boolean = true;
export const needsReflection: boolean = true;
export const needsListMethods: boolean = true;
/** The model of some checkbox may be an array or a set. */
export const needsCheckboxLists: boolean = true;

// Of client navigation:
/** The site is deployed under a sub-path. */
export const hasBase: boolean = true;
/** Its pages do not all load the same script. */
export const hasSeveralScripts: boolean = true;
/** Some island has to be stopped when it leaves the page, or inherits from what stands around it. */
export const islandsNeedOwners: boolean = true;
