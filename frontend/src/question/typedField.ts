import type { Field } from "../api/types";
import { ask } from "../shell/workspace";
import { text } from "../text";
import { parseList, parseNumber, parseSigned } from "../text/typed";
import { choices } from "../ui/fields";
import type { Typed } from "./question";

const readers = {
  counts: (typed: string) => parseList(typed, true) !== null,
  list: (typed: string) => parseList(typed) !== null,
  number: (typed: string) => !Number.isNaN(parseNumber(typed)),
  code: (typed: string) => !Number.isNaN(parseSigned(typed)),
};

/** Ties a NumberField to one of the form's typed numbers. */
export function typedField(typed: Typed, key: keyof Typed, kind: keyof typeof readers) {
  const readable = readers[kind](typed[key]);
  return {
    label: text.question.fields[key],
    value: typed[key],
    fault: readable ? "" : text.question.faults[kind],
    onValue: (value: string) => ask({ typed: { ...typed, [key]: value } }),
  };
}

export const numeric = (fields: Field[]) =>
  choices(fields.filter(({ total }) => total !== null).map(({ name }) => name));
