export function sequence() {
  let last = 0;
  return () => ++last;
}
