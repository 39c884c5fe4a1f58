export function rename(user: { name: string }, name: string) {
  user.name = name;
}
