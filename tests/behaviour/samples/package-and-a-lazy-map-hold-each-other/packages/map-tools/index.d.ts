export function call<Result>(work: () => Result): Result;
export function put(map: Map<string, number[]>, amount: number): void;
export function totalOf(box: { given: { total(): number } }): number;
