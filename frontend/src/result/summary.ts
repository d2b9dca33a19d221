import type { Figures, Layer, Model, Status, Summary } from "../api/types";
import { isCovering } from "../question/question";
import { text } from "../text";
import * as format from "../text/format";

type Told = Pick<
  Summary,
  "p" | "existing" | "weight" | "mean_distance" | "max_distance" | "coverage" | "opening_cost" | "travel_cost"
>;
type Described = Pick<Layer, "distance_unit" | "population">;

/** The result in sentences, led by what was asked for. */
export function summarise(model: Model, result: Told, layer: Described): string {
  const words = text.result;
  const { p, existing, coverage, opening_cost = 0, travel_cost = 0 } = result;
  const fresh = text.sites(format.number(p), existing > 0);
  const sites =
    existing === 0
      ? fresh
      : p === 0
        ? words.today(format.number(existing))
        : words.beside(fresh, format.number(existing));
  const mean = format.distance(result.mean_distance, layer);
  const longest = format.distance(result.max_distance, layer);
  const reach =
    coverage &&
    ([
      format.amount(coverage.demand, format.countedBy(result.weight, layer)),
      format.share(coverage.demand_share),
      format.distance(coverage.radius, layer),
    ] as const);
  if (isCovering(model) && reach)
    return `${words.coverFirst(sites, ...reach)} ${words.tripsAfter(mean, longest)}`;
  const lead =
    model === "fixed-cost"
      ? `${words.costs(sites, format.compact(opening_cost + travel_cost), format.compact(opening_cost), format.compact(travel_cost))} ${words.tripsAfter(mean, longest)}`
      : (model === "center" ? words.longestFirst : words.trips)(sites, mean, longest);
  return reach ? `${lead} ${words.coverage(...reach)}` : lead;
}

/** The demand that divides an objective into an average trip or a share; 1 where it is neither. */
export function demandBehind(model: Model, { total_demand, unserved }: Figures): number {
  if (model === "median") return total_demand - (unserved?.demand ?? 0) || 1;
  return model === "cover" ? total_demand || 1 : 1;
}

/** How one plan's trips and coverage differ from another's. */
export function difference(from: Figures & Pick<Summary, "weight">, to: Figures, layer: Described): string {
  const words = text.result.change;
  const trip = to.mean_distance - from.mean_distance;
  const covered = (to.coverage?.demand ?? 0) - (from.coverage?.demand ?? 0);
  const cost =
    to.travel_cost === undefined || from.travel_cost === undefined ? 0 : to.objective - from.objective;
  return [
    words.trip(
      format.signed(
        trip,
        (size) => `${format.distance(size, layer)} (${format.percent(size / (from.mean_distance || size))})`,
      ),
    ),
    to.coverage &&
      words.covered(
        format.signed(covered, (size) => format.amount(size, format.countedBy(from.weight, layer))),
      ),
    cost !== 0 && words.cost(format.signed(cost, format.compact)),
  ]
    .filter(Boolean)
    .join(", ");
}

/** Only the solver's status may claim a proof. */
export function guarantee(gap: number | null, status?: Status): string {
  if (status === "optimal") return text.result.optimal;
  return gap === null || !Number.isFinite(gap) ? text.result.noGap : text.result.gap(format.gap(gap));
}
