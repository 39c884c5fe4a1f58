let locale = "en";

export function setLocale(next: string) {
  locale = next;
}

export const apples = (n: number) => `${n} ${locale === "de" ? "Äpfel" : "apples"}`;
