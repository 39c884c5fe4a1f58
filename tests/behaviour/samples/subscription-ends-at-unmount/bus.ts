export const listeners = new Set<() => void>();
