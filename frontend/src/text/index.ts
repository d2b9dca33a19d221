import { en } from "./en";
import { es } from "./es";
import { ptBR } from "./pt-BR";

export const languages = [en, ptBR, es];

// The app is drawn anew when these change.
export let text = en;
export let inMiles = false;

export function speak(language: string, miles: boolean): void {
  const base = (tag: string) => tag.split("-")[0];
  text = languages.find(({ locale }) => base(locale) === base(language)) ?? en;
  inMiles = miles;
}
