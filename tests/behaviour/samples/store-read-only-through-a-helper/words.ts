import { store } from "lspa";

const settings = store({ language: "en" });

export const translate = (word: string) => (settings.language === "en" ? word : `le ${word}`);

export const speakFrench = () => (settings.language = "fr");
