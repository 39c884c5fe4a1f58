import { rename } from "./rename.ts";

export const anonymize = (users: { name: string }[]) => users.forEach((user) => rename(user, "?"));
