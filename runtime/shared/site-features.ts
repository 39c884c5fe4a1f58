// What the site needs of the runtime. A build gives the bundler the values that its analysis has found.

// Of deep state:
export const needsCollections: boolean = true;
export const needsReflection: boolean = true;
export const needsListMethods: boolean = true;
/** The model of some checkbox may be an array or a set. */
export const needsCheckboxLists: boolean = true;

// Of client navigation:
/** A page may link a stylesheet that the page before it has not loaded. */
export const stylesheetsDiffer: boolean = true;
/** The pages do not all load the same script. */
export const hasSeveralScripts: boolean = true;
/** Some island has to be stopped when it leaves the page, or inherits from what stands around it. */
export const islandsNeedOwners: boolean = true;
