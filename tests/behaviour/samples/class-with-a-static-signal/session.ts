import { signal } from "lspa";

export class Session {
  static user = signal("guest");
  static signIn(name: string) {
    Session.user.value = name;
  }
}
