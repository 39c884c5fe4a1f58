export default function emitter(): { on(handler: (text: string) => void): void; emit(text: string): void };
