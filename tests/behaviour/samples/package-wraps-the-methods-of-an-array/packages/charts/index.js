export function listen(array, listener) {
  const push = array.push;
  Object.defineProperty(array, "push", {
    configurable: true,
    value(...items) {
      const length = push.apply(this, items);
      listener();
      return length;
    },
  });
}
