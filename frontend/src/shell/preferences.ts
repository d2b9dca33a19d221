import { signal } from "@preact/signals";
import type { Preferences } from "../api/types";
import { speak, text } from "../text";

const systemDark = matchMedia("(prefers-color-scheme: dark)");
let current: Preferences = { language: "", theme: "", miles: false };

/** Changes with the language, the units and the theme. The maps and charts are then made anew. */
export const appearance = signal("");

export function applyPreferences(preferences: Preferences): void {
  current = preferences;
  speak(preferences.language || navigator.language, preferences.miles);
  const theme = preferences.theme || (systemDark.matches ? "dark" : "light");
  document.documentElement.lang = text.locale;
  document.documentElement.dataset.theme = theme;
  appearance.value = [text.locale, preferences.miles, theme].join();
}

systemDark.addEventListener("change", () => applyPreferences(current));
