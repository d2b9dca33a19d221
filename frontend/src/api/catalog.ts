import type { Catalog, Key, ModelInfo, Request, Option as Row } from "./types";

export interface Option extends Row {
  key: Key;
}

// The server's tables. They are fetched before anything is drawn.
export let models: ModelInfo[] = [];
let shareModels: ModelInfo[] = [];
export let options: Option[] = [];
export let exportExtensions: string[] = [];

export function setCatalog(catalog: Catalog): void {
  models = catalog.models;
  shareModels = catalog.share_models;
  options = catalog.options as Option[];
  exportExtensions = catalog.exports;
}

/** A request with no model has the first. A share turns some models into another question. */
export function modelOf({ model, share }: Pick<Request, "model" | "share">): ModelInfo {
  const found = [...(share ? shareModels : []), ...models].find(({ name }) => name === model) ?? models[0];
  if (!found) throw new Error("The tables of models have not been fetched.");
  return found;
}

export const optionOf = (key: string) => options.find((option) => option.key === key);
