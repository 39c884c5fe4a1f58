// Shared by `theme` and by the script that shows the remembered theme before the first paint.

/** Custom properties for the root element, such as `--lspa-accent`, over the light or dark ones. */
export interface CustomTheme {
  /** The default is `"system"`. */
  readonly scheme?: "light" | "dark" | "system";
  readonly [variable: `--${string}`]: string;
}

export type ThemeChoice = "light" | "dark" | "system" | CustomTheme;

/** Holds the JSON of `{ version: 1, value: ThemeChoice }`. */
export const THEME_KEY = "lspa:theme";

export function storedTheme(): ThemeChoice {
  try {
    const { version, value } = JSON.parse(localStorage.getItem(THEME_KEY)!) as { version: unknown; value: ThemeChoice };
    if (version === 1 && value) return value;
  } catch {
    // Nothing is stored, or the storage is blocked.
  }
  return "system";
}

export function isDark(choice: ThemeChoice): boolean {
  const scheme = typeof choice === "string" ? choice : choice.scheme;
  return scheme === "dark" || (scheme !== "light" && matchMedia("(prefers-color-scheme: dark)").matches);
}

type Root = HTMLElement & { themeVariables?: string[] };

export function showTheme(choice: ThemeChoice): void {
  // The list is kept on the element, since the early script and the page's own script each have a copy of this code.
  const root: Root = document.documentElement;
  root.style.colorScheme = root.dataset.theme = isDark(choice) ? "dark" : "light";
  for (const name of root.themeVariables ?? []) root.style.removeProperty(name);
  root.themeVariables = Object.keys(choice).filter((name) => name.startsWith("--"));
  for (const name of root.themeVariables) root.style.setProperty(name, (choice as CustomTheme)[name as "--"]!);
}

/** Calls `changed` when another tab chooses a theme, or the system's scheme changes. */
export function followTheme(changed: (stored?: ThemeChoice) => void): void {
  addEventListener("storage", (event) => (event.key ?? THEME_KEY) === THEME_KEY && changed(storedTheme()));
  addEventListener("pageshow", (event) => event.persisted && changed(storedTheme()));
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => changed());
}
