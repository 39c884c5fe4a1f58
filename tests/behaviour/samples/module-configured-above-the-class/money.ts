const settings = { symbol: "$" };

export const configure = (changes: { symbol: string }) => Object.assign(settings, changes);

export const price = (amount: number) => settings.symbol + amount;
