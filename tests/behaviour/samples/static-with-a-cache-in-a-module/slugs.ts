const known = new Map<string, string>();

export function slug(title: string) {
  if (!known.has(title)) known.set(title, title.toLowerCase().replaceAll(" ", "-"));
  return known.get(title);
}
