import type { Layer, Result, ScenarioRequest, Status } from "../api/types";
import { text } from "../text";
import * as format from "../text/format";

type Figures = Pick<Result, "weight" | "mean_distance" | "max_distance" | "coverage">;

/** The result in sentences, led by what was asked for. */
export function summarise(
  request: Pick<ScenarioRequest, "model" | "p">,
  result: Figures,
  layer: Pick<Layer, "distance_unit" | "population">,
): string {
  const words = text.result;
  const sites = format.number(request.p);
  const mean = format.distance(result.mean_distance, layer);
  const longest = format.distance(result.max_distance, layer);
  if (!result.coverage) return words.trips(sites, mean, longest);

  const amount = format.amount(result.coverage.demand, format.countedBy(result.weight, layer));
  const share = format.share(result.coverage.demand_share);
  const radius = format.distance(result.coverage.radius, layer);
  return request.model === "cover"
    ? `${words.coverFirst(sites, amount, share, radius)} ${words.tripsAfter(mean, longest)}`
    : `${words.trips(sites, mean, longest)} ${words.coverage(amount, share, radius)}`;
}

/** Only the solver's status may claim a proof. */
export function guarantee(gap: number | null, status?: Status): string {
  if (status === "optimal") return text.result.optimal;
  return gap === null || !Number.isFinite(gap) ? text.result.noGap : text.result.gap(format.gap(gap));
}
