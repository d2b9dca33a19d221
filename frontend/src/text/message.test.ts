import { afterEach, expect, test } from "vitest";
import cases from "../../../internal/message/testdata/printed.json";
import { speak } from ".";
import { print, sentence } from "./message";

afterEach(() => speak("en", false));

test.each(["en", "pt-BR", "es"] as const)("the page prints as Go does, in %s", (language) => {
  speak(language, false);
  for (const example of cases) expect(print(example.message)).toBe(example[language]);
});

test("a sentence names a field's label, and leaves a file's name as it is", () => {
  const args = { other: "lots.csv", distance: 1200, unit: "km", layer: "a.csv" };
  expect(sentence({ code: "dataset.far-apart", args })).toMatch(/^lots.csv lies 1,200 km/);
  expect(sentence({ code: "dataset.no-population", args: {} })).toMatch(/^No one field .* with “Demand”$/);
});
