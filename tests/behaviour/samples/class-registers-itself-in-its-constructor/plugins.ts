export const names: string[] = [];

export class Plugin {
  constructor(name: string) {
    names.push(name);
  }
}
