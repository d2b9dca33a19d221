import { expect, test } from "vitest";
import { amount, countedBy, distance, gap, share } from "./format";

test("a gap is never understated", () => {
  expect([0.0004, 0.000401, 0.001, 0.1234, 1e-12, 0].map(gap)).toEqual([
    "0.04%",
    "0.041%",
    "0.1%",
    "13%",
    "0.0001%",
    "0.0001%",
  ]);
});

test("only everything is 100%", () => {
  expect([1, 0.99999, 0.5, 0].map(share)).toEqual(["100%", "99.9%", "50%", "0%"]);
});

test("distances take the unit that suits them, and none where it is unknown", () => {
  const metres = [0, 42.4, 999.4, 999.6, 12345].map((d) => distance(d, { distance_unit: "m" }));
  expect(metres.join("|").replaceAll("\u00a0", " ")).toBe("0 m|42 m|999 m|1 km|12.35 km");
  expect(distance(12345, { distance_unit: "units" })).toBe("12,345\u00a0units");
});

test("only the population is called people", () => {
  const named = ["POP", "HOMES", "none"].map((weight) =>
    amount(1200, countedBy(weight, { population: "POP" })),
  );
  expect(named).toEqual(["1,200 people", "1,200 units of demand", "1,200 blocks"]);
  expect(amount(1, "people")).toBe("1 person");
});
