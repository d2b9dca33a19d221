import type { Result } from "../api/types";
import { ticks } from "../scenarios/tradeoff";

type Trips = Pick<Result, "distances" | "weights" | "max_distance">;

/** The demand in each band of distance. Bands are round in the unit given, and include their upper end. */
export function histogram(
  { distances, weights, max_distance }: Trips,
  unit: number,
): { width: number; demand: number[] } {
  const edges = ticks(0, max_distance / unit, 24);
  const width = (edges[1] ?? 1) * unit;
  const demand = edges.slice(1).map(() => 0);
  weights.forEach((weight, block) => {
    if (!Number.isFinite(distances[block])) return;
    const band = Math.min(demand.length - 1, Math.max(0, Math.ceil((distances[block] ?? 0) / width) - 1));
    demand[band] = (demand[band] ?? 0) + weight;
  });
  return { width, demand };
}

/** The blocks with demand that have the longest trips. */
export function farthest({ distances, weights }: Trips, count: number): number[] {
  const top: number[] = [];
  const trip = (block = -1) => distances[block] ?? -1;
  distances.forEach((distance, block) => {
    if (!weights[block] || !Number.isFinite(distance) || distance <= trip(top[count - 1])) return;
    top.push(block);
    top.sort((a, b) => trip(b) - trip(a)).splice(count);
  });
  return top;
}
