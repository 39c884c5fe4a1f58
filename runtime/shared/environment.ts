// The bundler replaces this module, so that a branch on these constants costs the browser nothing.
export const inBrowser: boolean = false;
export const development: boolean = false;
