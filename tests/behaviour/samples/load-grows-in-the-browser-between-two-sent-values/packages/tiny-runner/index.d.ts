export function run(work: () => void): void;
