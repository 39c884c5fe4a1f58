export const events = new EventTarget();
