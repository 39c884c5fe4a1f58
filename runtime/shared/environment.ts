// The bundler gives these constants their values, so that a branch on them costs the browser nothing.
export const inBrowser: boolean = false;
export const development: boolean = false;
