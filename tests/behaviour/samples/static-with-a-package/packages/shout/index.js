export const shout = (words) => words.join(" ").toUpperCase();
