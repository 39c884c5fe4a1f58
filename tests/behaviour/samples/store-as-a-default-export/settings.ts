import { store } from "lspa";

export default store({ size: 12 });
