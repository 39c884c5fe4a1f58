/** The list of a build's files, in its output folder. It also tells such a folder from a source folder. */
export const MANIFEST = ".moonc-manifest.json";
