const cache = new Map<string, string>();

export function shout(text: string): string {
  const key = `cache-key-${text}`;
  if (!cache.has(key)) cache.set(key, text.toUpperCase());
  return cache.get(key)!;
}
