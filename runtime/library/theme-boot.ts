// Not imported: it is bundled into a classic script, which every page of a site that uses `theme` runs in its head.
import { followTheme, showTheme, storedTheme } from "./theme-page.ts";

showTheme(storedTheme());
followTheme(() => showTheme(storedTheme()));
