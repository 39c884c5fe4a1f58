export const loud = (parts: TemplateStringsArray, user: { name: string }) => parts[0] + user.name.toUpperCase();
