import { expect, test } from "vitest";
import type { LonLat } from "../api/types";
import { colourDistricts } from "./districts";

const side = 40;
const grid = Array.from(
  { length: side * side },
  (_, i): LonLat => [(i % side) / 1000, Math.floor(i / side) / 1000],
);

test.each([2, 9, 60, 300])("%d districts differ from their neighbours", (count) => {
  let seed = count;
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return (seed / 2147483647) * (side / 1000);
  };
  const sites = Array.from({ length: count }, (): LonLat => [random(), random()]);
  const allocation = grid.map(([x, y]) => {
    const distances = sites.map((site) => Math.hypot(site[0] - x, site[1] - y));
    return distances.indexOf(Math.min(...distances));
  });
  const colours = colourDistricts(grid, allocation, count);
  const clashes = allocation.filter((district, i) =>
    [i % side > 0 ? allocation[i - 1] : undefined, allocation[i - side]].some(
      (other) => other !== undefined && other !== district && colours[other] === colours[district],
    ),
  );
  expect(clashes).toEqual([]);
});

test("a single block, and blocks in a line, are coloured too", () => {
  expect(colourDistricts([[1, 1]], [0], 1)).toEqual([0]);
  const line = grid.slice(0, 20);
  const colours = colourDistricts(line, [...line.keys()], line.length);
  expect(colours.filter((colour, i) => colour === colours[i - 1])).toEqual([]);
});
