let last = 0;

export const nextTicket = () => ++last;
