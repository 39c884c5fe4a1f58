export let total = 0;

export function addUp(amount: number) {
  total += amount;
}
