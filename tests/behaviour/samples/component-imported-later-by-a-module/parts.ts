export const fetchPart = async () => (await import("./Part.lspa")).default;
