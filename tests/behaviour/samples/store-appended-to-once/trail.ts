import { store } from "lspa";

export const trail = store({ crumbs: ["Home"] });

export const visit = (name: string) => void trail.crumbs.push(name);
