import { expect, test } from "vitest";
import { changes, sharedSites } from "./changes";

test("people are counted as closer, farther or the same", () => {
  const weights = [1, 2, 4, 8];
  const { looks, ...counts } = changes(
    { weights, distances: [500, 500, 500, 500] },
    { weights, distances: [100, 490, 500, 700] },
  );
  expect(counts).toEqual({ closer: 3, same: 4, farther: 8, cut: 200 });
  expect(looks.map(({ colour }) => colour)).toEqual([
    "--closer-2",
    "--closer-1",
    "--demand-none",
    "--farther-2",
  ]);
});

test("existing facilities do not count as shared", () => {
  const shared = sharedSites([
    {
      p: 2,
      sites: [
        [1, 1],
        [2, 2],
        [9, 9],
      ],
    },
    {
      p: 1,
      sites: [
        [2, 2],
        [9, 9],
      ],
    },
  ]);
  expect([...shared]).toEqual(["2,2"]);
});
