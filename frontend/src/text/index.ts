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
