import type { Result } from "../api/types";
import type { BlockLook } from "../map/blocks/drawing";

type Trips = Pick<Result, "distances" | "weights">;

export const changePalette = ["--closer-2", "--closer-1", "--demand-none", "--farther-1", "--farther-2"];

/** Who gets closer and who gets farther. A change is large from `cut` up: a round value near the middle one. */
export function changes(from: Trips, to: Trips, unit = 1) {
  const shifts = to.distances.map((distance, block) => distance - (from.distances[block] ?? 0) || 0); // Unreachable in both is no change.
  const moved = (shift: number) => Math.abs(shift) > 1e-6;
  const sizes = Float64Array.from(shifts.filter(moved).filter(Number.isFinite), Math.abs).sort();
  const cut = Number(((sizes[sizes.length >> 1] ?? unit) / unit).toPrecision(1)) * unit;
  const totals = { closer: 0, farther: 0, same: 0 };
  const looks = shifts.map((shift, block): BlockLook => {
    const weight = to.weights[block] ?? 0;
    totals[!moved(shift) ? "same" : shift < 0 ? "closer" : "farther"] += weight;
    const step = moved(shift) ? Math.sign(shift) * (Math.abs(shift) >= cut ? 2 : 1) : 0;
    return { colour: changePalette[2 + step] ?? "", faint: weight === 0, hatched: false };
  });
  return { looks, cut, ...totals };
}

/** The places, as text, where more than one of the results has a new site. */
export function sharedSites(results: Pick<Result, "sites" | "p">[]): Set<string> {
  const [seen, shared] = [new Set<string>(), new Set<string>()];
  for (const { sites, p } of results) {
    for (const place of new Set(sites.slice(0, p).map(String))) (seen.has(place) ? shared : seen).add(place);
  }
  return shared;
}
