/** The window's own URL scheme is not a secure context everywhere, and may lack the clipboard API. */
export async function copy(words: string): Promise<void> {
  const focused = document.activeElement as HTMLElement | null;
  const holder = Object.assign(document.createElement("textarea"), { value: words });
  // Outside an open dialog nothing can be selected.
  (document.querySelector("dialog[open]") ?? document.body).append(holder);
  holder.select();
  const copied = document.execCommand("copy");
  holder.remove();
  focused?.focus();
  if (!copied) await navigator.clipboard.writeText(words);
}
