import { flatState } from "../reactive/flat.ts";
import { untrack } from "../reactive/graph.ts";
import { inBrowser } from "../shared/environment.ts";
import { perPage } from "./per-page.ts";
import { followTheme, isDark, showTheme, storedTheme, THEME_KEY, type ThemeChoice } from "./theme-page.ts";

export interface Theme {
  /** The visitor's choice. Assigning to it changes the page, and is remembered. Pages are prerendered as `"system"`. */
  value: ThemeChoice;
  /** The scheme that is showing. */
  readonly scheme: "light" | "dark";
  /** Chooses light if dark is showing, and dark if light is. */
  readonly toggle: () => void;
}

interface Shown {
  choice_: ThemeChoice;
  dark_: boolean;
}

const create = (): Shown => flatState<Shown>({ choice_: "system", dark_: false });
const shownInPage = /* @__PURE__ */ perPage(create);
let shownInTab: Shown | undefined;

function show(choice: ThemeChoice = shownInTab!.choice_): void {
  showTheme(choice);
  Object.assign(shownInTab!, { choice_: choice, dark_: isDark(choice) });
}

function shown(): Shown {
  if (!inBrowser) return shownInPage();
  if (!shownInTab) {
    shownInTab = create();
    untrack(() => show(storedTheme()));
    followTheme(show);
  }
  return shownInTab;
}

/** The page's theme: light, dark, the system's, or a set of CSS variables. It is in place before the first paint. */
export const theme: Theme = {
  get value() {
    return shown().choice_;
  },
  set value(choice) {
    shown().choice_ = choice;
    if (!inBrowser) return;
    show(choice);
    try {
      localStorage.setItem(THEME_KEY, JSON.stringify({ version: 1, value: choice }));
    } catch {
      // With the storage full or blocked, the choice holds for this page only.
    }
  },
  get scheme() {
    return shown().dark_ ? "dark" : "light";
  },
  toggle: () => void (theme.value = theme.scheme === "dark" ? "light" : "dark"),
};
