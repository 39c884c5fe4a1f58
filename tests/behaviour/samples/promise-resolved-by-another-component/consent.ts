export let agree = () => {};

export const agreed = new Promise<void>((resolve) => (agree = resolve));
