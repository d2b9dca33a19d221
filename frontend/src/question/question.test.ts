import { afterEach, expect, test } from "vitest";
import type { LonLat } from "../api/types";
import { speak } from "../text";
import { draftOf, firstSettings, type Question, settingsOf } from "./question";
import { requestsOf, sameQuestion } from "./requests";

const centres = Array.from({ length: 101 }, (_, i): LonLat => [i / 1000, 0]);
const layer = {
  blocks: centres.length,
  population: "POP",
  map_scale: 1,
  centres,
  distance_unit: "m" as const,
};
const first = draftOf(firstSettings(layer, 5000), layer);
const typing = (typed: Question["typed"]) => ({ ...first, typed: { ...first.typed, ...typed } });

afterEach(() => speak("en", false));

test("the first draft suits the layer", () => {
  expect(first).toMatchObject({ weight: "POP", typed: { p: "10", radius: "800" } });
  expect(firstSettings({ ...layer, blocks: 1, centres: [[5, 5]] }, 1).sweep).toMatchObject({
    p: [1],
    radius: [1],
  });
});

test("a gap of 0 asks for a proof, and an empty one for nothing", () => {
  const gap = (typed: string) => settingsOf(typing({ gap: typed }), layer).request.gap;
  expect(["0", "0.1", ""].map(gap)).toEqual([0, 0.001, undefined]);
});

test("a change of language and units leaves the question as it was", () => {
  const settings = settingsOf(typing({ gap: "0.07", radius: "400; 800.5", p: "2-20" }), layer);
  speak("pt-BR", true);
  const draft = draftOf(settings, layer);
  expect(draft.typed).toMatchObject({ gap: "0,07", p: "2-20", travel_cost: "1609,344" });
  expect(settingsOf(draft, layer)).toEqual(settings);
});

test("a sweep is every p for every radius, and today's layout has no pins", () => {
  const requests = requestsOf(
    settingsOf({ ...typing({ p: "0, 3", radius: "400; 800" }), pin: ["7"] }, layer),
  );
  expect(requests.map(({ p, radius, pin }) => [p, radius, pin])).toEqual([
    [0, "400", undefined],
    [3, "400", ["7"]],
    [0, "800", undefined],
    [3, "800", ["7"]],
  ]);
  expect(sameQuestion({ model: "median", p: 1, pin: [] }, { model: "median", p: 1, gap: 0 })).toBe(true);
  expect(sameQuestion({ model: "median", p: 1 }, { model: "median", p: 2 })).toBe(false);
});

test("what another model or way to travel takes stays in the form, and out of the request", () => {
  const form = { ...typing({ capacity: "50", snap: "2", speed: "4" }), load: "PUPILS", streets: "streets-1" };
  const [median, market] = (["median", "market"] as const).flatMap((model) =>
    requestsOf(settingsOf({ ...form, model }, layer)),
  );
  expect(median).toMatchObject({ capacity: "50", load: "PUPILS", snap: "2", travel: "walk" });
  expect([median?.speed, median?.opening_cost, market?.capacity, market?.load]).toEqual(
    Array(4).fill(undefined),
  );
});

test("a budget brings in the opening cost, and makes the number of sites optional", () => {
  const form = typing({ p: "", budget: "300; 500", opening_cost: "100" });
  expect(
    requestsOf(settingsOf(form, layer)).map(({ p, budget, opening_cost }) => [p, budget, opening_cost]),
  ).toEqual([
    [undefined, 300, "100"],
    [undefined, 500, "100"],
  ]);
});

test("closing with no new sites is a question, not today's layout", () => {
  const form = { ...typing({ p: "0", close: "0, 2" }), existing: "layer-1" };
  expect(requestsOf(settingsOf(form, layer)).map(({ close }) => close)).toEqual([undefined, 2]);
});
