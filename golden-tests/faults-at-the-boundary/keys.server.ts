export const key = "private";
