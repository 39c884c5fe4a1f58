/** Where a key takes the focus among `count` items in a row or a column, if it is one of the keys that move it. */
export function indexAfterKey(
  event: KeyboardEvent,
  index: number,
  count: number,
  vertical = false,
): number | undefined {
  const across = ["ArrowLeft", "ArrowRight"];
  if (getComputedStyle(event.target as Element).direction === "rtl") across.reverse();
  const keys = [...(vertical ? ["ArrowUp", "ArrowDown"] : across), "Home", "End"];
  const next = [(index > 0 ? index : count) - 1, (index + 1) % count, 0, count - 1][keys.indexOf(event.key)];
  if (next === undefined || !count || event.altKey || event.ctrlKey || event.metaKey) return undefined;
  event.preventDefault();
  return next;
}
