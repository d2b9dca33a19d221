import { expect, test } from "vitest";
import { demandShades, shadeOf } from "./shades";

test("shades split the inhabited blocks evenly", () => {
  const shades = demandShades([0, 0, 0, ...Array.from({ length: 1000 }, (_, i) => i + 1)]);
  expect(shades.map((shade) => shade.from)).toEqual([1, 200, 400, 600, 800]);
  expect([0, 1, 199, 200, 5000].map((weight) => shadeOf(weight, shades))).toEqual(
    ["none", 1, 1, 2, 5].map((k) => `--demand-${k}`),
  );
});

test("equal demand has one shade, and no demand none", () => {
  expect(demandShades([127, 127, 127])).toHaveLength(1);
  expect(demandShades([0, 0])).toEqual([]);
});
