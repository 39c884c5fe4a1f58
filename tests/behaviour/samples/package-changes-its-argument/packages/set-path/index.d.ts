export function setPath(target: object, path: string, value: unknown): void;
