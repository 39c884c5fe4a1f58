const irregular = {};

export function addRule(one, many) {
  irregular[one] = many;
}

export const plural = (word, n) => (n === 1 ? word : (irregular[word] ?? `${word}s`));
