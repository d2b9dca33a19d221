import Delaunator from "delaunator";
import type { LonLat, Result } from "../api/types";

export const districtPalette = [1, 2, 3, 4, 5, 6, 7].map((k) => `--district-${k}`);

const triangulations = new WeakMap<LonLat[], Delaunator<Float64Array>>();

function triangulated(centres: LonLat[]): Delaunator<Float64Array> {
  const eastScale = Math.cos(((centres[0]?.[1] ?? 0) * Math.PI) / 180);
  const found =
    triangulations.get(centres) ??
    Delaunator.from(
      centres,
      (c) => c[0] * eastScale,
      (c) => c[1],
    );
  triangulations.set(centres, found);
  return found;
}

/**
 * For each district, how much border it shares with each other one. Blocks are
 * neighbours by Delaunay triangulation, since streets keep them from touching.
 */
function borders(centres: LonLat[], allocation: number[], districts: number): Map<number, number>[] {
  const shared = Array.from({ length: districts }, () => new Map<number, number>());
  const { triangles, hull } = triangulated(centres);
  const join = (from = 0, to = 0) => {
    const a = allocation[from] ?? 0;
    const b = allocation[to] ?? 0;
    if (a === b || a < 0 || b < 0) return;
    shared[a]?.set(b, (shared[a].get(b) ?? 0) + 1);
    shared[b]?.set(a, (shared[b].get(a) ?? 0) + 1);
  };
  for (let edge = 0; edge < triangles.length; edge++) {
    join(triangles[edge], triangles[edge % 3 === 2 ? edge - 2 : edge + 1]);
  }
  // Blocks in one straight line make no triangles.
  for (let k = 1; k < hull.length; k++) join(hull[k - 1], hull[k]);
  return shared;
}

/** Smallest-last order (Matula and Beck), in which six colours do for any planar map. */
function colouringOrder(shared: Map<number, number>[]): number[] {
  const degrees = new Map(shared.map((neighbours, district) => [district, neighbours.size]));
  const order: number[] = [];
  while (degrees.size > 0) {
    let [next, least] = [0, Number.POSITIVE_INFINITY];
    for (const [district, degree] of degrees) if (degree < least) [next, least] = [district, degree];
    degrees.delete(next);
    order.push(next);
    for (const neighbour of shared[next]?.keys() ?? []) {
      const degree = degrees.get(neighbour);
      if (degree !== undefined) degrees.set(neighbour, degree - 1);
    }
  }
  return order.reverse();
}

/** Gives each district a place in the palette that its neighbours do not have. */
export function colourDistricts(centres: LonLat[], allocation: number[], districts: number): number[] {
  const shared = borders(centres, allocation, districts);
  const colours = new Array<number>(districts).fill(-1);
  const uses = districtPalette.map(() => 0);
  for (const district of colouringOrder(shared)) {
    // Any clash outweighs the wish to use colours evenly.
    const costs = uses.map((count) => count / (districts + 1));
    for (const [neighbour, length] of shared[district] ?? []) {
      const taken = colours[neighbour] ?? -1;
      if (taken >= 0) costs[taken] = (costs[taken] ?? 0) + length;
    }
    const colour = costs.indexOf(Math.min(...costs));
    colours[district] = colour;
    uses[colour] = (uses[colour] ?? 0) + 1;
  }
  return colours;
}

const known = new WeakMap<Result, string[]>();

/** Each facility's CSS variable, the same for the map and the table. */
export function districtColours(centres: LonLat[], result: Result): string[] {
  const colours =
    known.get(result) ??
    colourDistricts(centres, result.allocation, result.facilities.length).map(
      (k) => districtPalette[k] ?? "",
    );
  known.set(result, colours);
  return colours;
}
