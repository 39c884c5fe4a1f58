import { reactive } from "lspa";

export const user = reactive({ name: "guest" });

export function signIn() {
  user.name = "Ann";
}
