export const CONFIG_FILE = "spa.config.json";
export const CODE_CONFIG_FILES = ["ts", "mts", "js", "mjs"].map((extension) => `spa.config.${extension}`);
/** Of several in one folder, the first counts. */
export const CONFIG_FILES = [CONFIG_FILE, ...CODE_CONFIG_FILES];
