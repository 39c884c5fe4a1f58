export default function emitter() {
  const handlers = [];
  return { on: (handler) => handlers.push(handler), emit: (text) => handlers.forEach((handler) => handler(text)) };
}
