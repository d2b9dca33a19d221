import { expect, test } from "vitest";
import { groundCircle, metresBetween } from "./ground";

test("degrees have their WGS 84 lengths", () => {
  expect(metresBetween([0, 0], [0.01, 0])).toBeCloseTo(1113.195, 2);
  expect(metresBetween([0, 0], [0, 0.01])).toBeCloseTo(1105.743, 2);
});

test.each([0, -23, 40, 70])("a circle at latitude %d is round on the ground", (latitude) => {
  const ring = groundCircle([-105, latitude], 5000);
  expect(ring.at(-1)).toEqual(ring[0]);
  for (const point of ring) expect(metresBetween([-105, latitude], point)).toBeCloseTo(5000, 1);
});
