export const wrap = (held) => ({ held });
