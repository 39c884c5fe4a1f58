export function attach(box: object, held: unknown): void;
