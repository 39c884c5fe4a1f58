export function listen(array: unknown[], listener: () => void): void;
