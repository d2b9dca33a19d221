// Under LANG=C the Linux window gives "C" as its language. Intl refuses that, and uPlot would fail to load.
try {
  new Intl.Locale(navigator.language);
} catch {
  Object.defineProperty(navigator, "language", { value: "en" });
}
