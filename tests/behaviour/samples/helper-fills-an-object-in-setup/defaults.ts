export function fillDefaults(options: { step?: number }) {
  options.step ??= 5;
}
