import { lookup } from "mrmime";

export const HTML = "text/html; charset=utf-8";

/** Common types that `mrmime` lacks, because their names are not registered or are a vendor's. */
const MORE: Readonly<Record<string, string>> = {
  ico: "image/x-icon",
  avi: "video/x-msvideo",
  flac: "audio/flac",
  tar: "application/x-tar",
};

export function contentType(file: string): string {
  const extension = /\.(\w+)$/.exec(file)?.[1]?.toLowerCase() ?? "";
  const found: unknown = Object.hasOwn(MORE, extension) ? MORE[extension] : lookup(extension);
  const type = typeof found === "string" ? found : "application/octet-stream";
  return type.startsWith("text/") ? `${type}; charset=utf-8` : type;
}
