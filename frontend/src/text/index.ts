import { en } from "./en";

/** Every language has the keys and the parameters of English. */
export type Catalogue = typeof en;

export const text: Catalogue = en;
