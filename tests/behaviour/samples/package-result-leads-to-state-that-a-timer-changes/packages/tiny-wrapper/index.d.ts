export function wrap<Held>(held: Held): { held: Held };
