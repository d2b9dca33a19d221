import { expect, test } from "vitest";
import { farthest, histogram } from "./spread";

const trips = { distances: [0, 100, 101, 2000, 9000], weights: [1, 2, 4, 8, 0], max_distance: 2000 };

test("the histogram counts people, and loses none", () => {
  const { width, demand } = histogram(trips, 1000);
  expect(width).toBe(100);
  expect([demand[0], demand[1], demand.at(-1), demand.length]).toEqual([3, 4, 8, 20]);
});

test("an empty block is never among the farthest", () => {
  expect(farthest(trips, 2)).toEqual([3, 2]);
});
