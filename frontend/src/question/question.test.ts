import { expect, test } from "vitest";
import type { LonLat } from "../api/types";
import { draftOf, firstDraft, requestOf } from "./question";

const centres = Array.from({ length: 101 }, (_, i): LonLat => [i / 1000, 0]);
const layer = { blocks: centres.length, population: "POP", map_scale: 1, centres };

test("the first draft suits the layer", () => {
  expect(firstDraft(layer)).toMatchObject({ p: "10", weight: "POP", radius: "800" });
  expect(firstDraft({ ...layer, blocks: 1, centres: [[5, 5]] })).toMatchObject({ p: "1", radius: "1" });
});

test("a gap of 0 asks for a proof, and an empty one for nothing", () => {
  const gap = (gapPercent: string) => requestOf({ ...firstDraft(layer), gapPercent }, "1").gap;
  expect(["0", "0.1", ""].map(gap)).toEqual([0, 0.001, undefined]);
});

test("a request comes back as it was typed", () => {
  const question = { ...firstDraft(layer), gapPercent: "0.07", radius: "", id: "GEOID" };
  expect(draftOf(requestOf(question, "1"), layer)).toEqual(question);
});
