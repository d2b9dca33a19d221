import type { Field } from "../api/types";
import { ask } from "../shell/workspace";
import { text } from "../text";
import { parseList, parseNumber } from "../text/typed";
import { choices } from "../ui/fields";
import type { Typed } from "./question";

/** Ties a NumberField to one of the form's typed numbers. */
export function typedField(typed: Typed, key: keyof Typed, kind: "counts" | "list" | "number") {
  const readable =
    kind === "number" ? !Number.isNaN(parseNumber(typed[key])) : parseList(typed[key], kind === "counts");
  return {
    label: text.question.fields[key],
    value: typed[key],
    fault: readable ? "" : text.question.faults[kind],
    onValue: (value: string) => ask({ typed: { ...typed, [key]: value } }),
  };
}

export const numeric = (fields: Field[]) =>
  choices(fields.filter(({ total }) => total !== null).map(({ name }) => name));
