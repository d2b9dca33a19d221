import { expect, test } from "vitest";
import { guarantee, summarise } from "./summary";

const layer = { distance_unit: "m", population: "POP" } as const;
const result = {
  weight: "POP",
  mean_distance: 412,
  max_distance: 1530,
  coverage: { radius: 800, demand: 6000, demand_share: 0.75 },
};
const plain = (sentence: string) => sentence.replaceAll("**", "").replaceAll("\u00a0", " ");

test("the summary leads with what was asked", () => {
  expect(plain(summarise({ model: "median", p: 1 }, { ...result, coverage: undefined }, layer))).toBe(
    "With 1 site, the average trip is 412 m and the longest is 1.53 km.",
  );
  expect(plain(summarise({ model: "cover", p: 5 }, result, layer))).toBe(
    "5 sites cover 6,000 people (75%) within 800 m. The average trip is 412 m and the longest is 1.53 km.",
  );
});

test("a small gap is not a proof", () => {
  expect(guarantee(0, "optimal")).toBe("Proven optimal");
  expect(guarantee(1e-8, "within-gap")).toBe("At most 0.0001% from the best possible");
  expect(guarantee(null, "stopped")).toBe("No guarantee yet");
});
