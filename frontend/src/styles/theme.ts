/** A CSS variable's value, for the canvases, which cannot read it themselves. */
export function themed(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(name).trim();
}
