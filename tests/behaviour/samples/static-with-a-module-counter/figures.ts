let last = 0;

export const nextFigure = () => ++last;
