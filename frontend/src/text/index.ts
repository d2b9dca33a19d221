import { en } from "./en";
import { ptBR } from "./pt-BR";

/** Every language has the keys and the parameters of English. */
export type Catalogue = typeof en;

// The app is drawn anew when these change.
export let text: Catalogue = en;
export let inMiles = false;

export function speak(language: string, miles: boolean): void {
  text = language.startsWith("pt") ? ptBR : en;
  inMiles = miles;
}

/** The server's messages name command-line flags. The page has a control for each, and names that. */
export function inWords(message: string): string {
  const controls: Record<string, string> = text.flags;
  const single = message
    .replace(/--crs(?:, --[a-z]+-crs)* or --[a-z]+-crs/, "--crs")
    .replace(/, or [^,;]* with --format[^;]*/, ""); // The page goes by a file's name alone.
  return single.replace(/\B--[a-z-]+(?: (?:zero|point|comma|none|[A-Z_,]{3,}(?::\w+)?)\b)?/g, (flag) => {
    const name = controls[flag] ?? controls[flag.split(" ")[0] ?? ""];
    return name ? `“${name}”` : flag;
  });
}
