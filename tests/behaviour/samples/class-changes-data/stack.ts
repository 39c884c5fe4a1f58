export class Stack {
  items: string[];
  constructor(items: string[]) {
    this.items = items;
  }
  put(item: string) {
    this.items.push(item);
  }
}
