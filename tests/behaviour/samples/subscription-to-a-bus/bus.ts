const listeners = new Set<(text: string) => void>();

export const listen = (listener: (text: string) => void) => void listeners.add(listener);

export const say = (text: string) => listeners.forEach((listener) => listener(text));
