import { expect, test } from "vitest";
import { guarantee, summarise } from "./summary";

const layer = { distance_unit: "m", population: "POP" } as const;
const result = {
  model: "median" as const,
  objective: 1,
  total_demand: 8000,
  p: 5,
  existing: 0,
  weight: "POP",
  mean_distance: 412,
  max_distance: 1530,
  coverage: { radius: 800, demand: 6000, demand_share: 0.75, blocks: 3, block_share: 0.5 },
};
const plain = (sentence: string) => sentence.replaceAll("**", "").replaceAll("\u00a0", " ");

test("the summary leads with what was asked", () => {
  expect(plain(summarise({ ...result, p: 1, coverage: undefined }, layer))).toBe(
    "With 1 site, the average trip is 412 m and the longest is 1.53 km.",
  );
  expect(plain(summarise({ ...result, model: "cover" }, layer))).toBe(
    "With 5 sites, 6,000 people (75%) are within 800 m. The average trip is 412 m and the longest is 1.53 km.",
  );
});

test("a small gap is not a proof", () => {
  expect(guarantee(0, "optimal")).toBe("Proven optimal");
  expect(guarantee(1e-8, "within-gap")).toBe("At most 0.0001% from the best possible");
  expect(guarantee(null, "stopped")).toBe("No guarantee yet");
  expect(guarantee(1, "stopped")).toBe("No guarantee yet");
});

test("new sites are never confused with existing ones", () => {
  const start = (p: number) => summarise({ ...result, p, existing: 4 }, layer).split(",")[0];
  expect([5, 0].map(start)).toEqual(["With 5 new sites and 4 existing", "With today’s 4 facilities"]);
});
