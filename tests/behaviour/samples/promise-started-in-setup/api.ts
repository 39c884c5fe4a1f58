export const findUser = () => new Promise<string>((resolve) => setTimeout(resolve, 5, "Ann"));
