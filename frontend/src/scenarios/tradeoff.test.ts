import { expect, test } from "vitest";
import { type Option, optionOf } from "../api/catalog";
import type { Entry } from "../api/types";
import { ticks, tradeOff } from "./tradeoff";

const entry = (p: number, objective: number, more = {}) =>
  ({
    id: `p${p}`,
    request: { model: "median", p, ...more },
    summary: { p, objective, bound: objective - 10, total_demand: 10 },
  }) as Entry;

test("the chart holds only scenarios that differ in p, with the gain from each site", () => {
  const around = entry(2, 900);
  const { points } = tradeOff(
    [entry(5, 600), around, entry(3, 100, { pin: ["1"] })],
    around,
    optionOf("p") as Option,
  );
  expect(points.map(({ x, y, bound, bar }) => [x, y, bound, bar])).toEqual([
    [2, 90, 89, null],
    [5, 60, 59, 10],
  ]);
});

test("ticks are round, and span the range", () => {
  expect(ticks(480, 1790, 4)).toEqual([0, 500, 1000, 1500, 2000]);
  expect(ticks(2, 3, 5, 1)).toEqual([2, 3]);
  expect(ticks(0, 0, 4)).toHaveLength(2);
});
