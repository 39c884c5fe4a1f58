export const CONFIG_FILE = "spa.config.json";
export const CODE_CONFIG_FILES = ["ts", "mts", "js", "mjs"].map((extension) => `spa.config.${extension}`);
/** All names of the config file. If a folder has several, the first wins. */
export const CONFIG_FILES = [CONFIG_FILE, ...CODE_CONFIG_FILES];
