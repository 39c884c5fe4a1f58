export function later(work: () => void) {
  setTimeout(work, 5);
}
