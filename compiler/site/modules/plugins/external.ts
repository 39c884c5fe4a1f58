// An import of a URL is left to the browser or to Node.
import type { ModulePlugin } from "../plugin.ts";

export const external: ModulePlugin = {
  name: "external",
  resolveId({ specifier: url }, { target, site: { source, config } }) {
    if (/^(?:(?:https?:)?\/\/|data:)/.test(url)) return { kind: "external", url };
    if (target !== "browser") return url.startsWith("file:") ? { kind: "external", url } : undefined;
    const isCopied = url.startsWith("/") && source.has(url.startsWith("/static/") ? url : `public${url}`);
    return isCopied ? { kind: "external", url: config.base + url.slice(1) } : undefined;
  },
};
