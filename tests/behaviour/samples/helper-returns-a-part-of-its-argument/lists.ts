export const last = <Item>(items: Item[]) => items[items.length - 1];
