export function attach(box, held) {
  box.held = held;
}
