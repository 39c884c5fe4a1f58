export const call = (work) => work();
export const put = (map, amount) => void map.set("b", [amount]);
export const totalOf = ({ given }) => given.total();
