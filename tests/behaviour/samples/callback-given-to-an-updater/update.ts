export function update<Value>(value: Value, change: (value: Value) => void) {
  change(value);
}
