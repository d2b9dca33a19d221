import { modelOf } from "../api/catalog";
import type { Facility, Figures, Layer, Request, Status, Summary } from "../api/types";
import { text } from "../text";
import * as format from "../text/format";
import { say } from "../text/message";

type Told = Pick<Summary, "model" | "share" | "p" | "existing" | "weight" | "closed_sites"> &
  Omit<Figures, "p90_distance">;
type Described = Pick<Layer, "distance_unit" | "population">;

function sitesOf({ p, existing, closed_sites }: Told): string {
  if (p === 0 && closed_sites) return text.result.remaining(format.number(existing));
  const fresh = text.sites(format.number(p), existing > 0);
  if (existing === 0) return fresh;
  return p === 0
    ? text.result.today(format.number(existing))
    : text.result.beside(fresh, format.number(existing));
}

const mostNamed = 5;

/** The result in sentences, led by what was asked for. */
export function summarise(result: Told, layer: Described): string {
  const model = modelOf(result);
  const { coverage } = result;
  const counted = format.countedBy(result.weight, layer);
  const covered = format.amount(coverage?.demand ?? 0, counted);
  const share = format.share(coverage?.demand_share ?? 0);
  const radius = format.distance(coverage?.radius ?? 0, layer);
  const lead = say(`model.${model.words}.result`, {
    sites: sitesOf(result),
    objective: showMeasure(model.measure, layer)(result.objective / demandBehind(result, result)),
    amount: format.amount((result.objective / demandBehind(result, result)) * result.total_demand, counted),
    mean: format.distance(result.mean_distance, layer),
    longest: format.distance(result.max_distance, layer),
    opening: format.compact(result.opening_cost ?? 0),
    travel: format.compact(result.travel_cost ?? 0),
    target: format.share(result.share ?? 1),
    count: coverage?.demand,
    covered,
    share,
    radius,
  });
  const closed = result.closed_sites?.map(({ name }) => name);
  return [
    lead,
    coverage && !model.covers && text.result.coverage(covered, share, radius),
    closed &&
      text.result.closes(
        closed.length > mostNamed ? format.number(closed.length) : closed.join(", ").replaceAll("*", "∗"),
      ),
  ]
    .filter(Boolean)
    .join(" ");
}

/** Writes a figure of one of the server's measures. */
export function showMeasure(measure: string, layer: Pick<Layer, "distance_unit">): (value: number) => string {
  const shows: Record<string, (value: number) => string> = {
    share: format.share,
    cost: format.compact,
    sites: format.number,
    spacing: (value) =>
      format.distance(value, layer.distance_unit === "min" ? { distance_unit: "m" } : layer),
  };
  return shows[measure] ?? ((value) => format.distance(value, layer));
}

/** The demand that divides an objective into an average trip or a share; 1 where it is neither. */
export function demandBehind(
  request: Pick<Request, "model" | "share">,
  { total_demand, unserved, ideal }: Pick<Figures, "total_demand" | "unserved" | "ideal">,
): number {
  const { measure } = modelOf(request);
  if (measure === "trip") return total_demand - (unserved?.demand ?? 0) || 1;
  return measure === "share" ? (ideal ?? (total_demand || 1)) : 1;
}

/** How one plan's trips and coverage differ from another's. */
export function difference(
  from: Figures & Pick<Summary, "weight"> & Pick<Request, "model">,
  to: Figures & Pick<Request, "model" | "share">,
  layer: Described,
): string {
  const words = text.result.change;
  const people = (size: number) => format.amount(size, format.countedBy(from.weight, layer));
  const isMarket = from.model === "market" && to.model === "market" && !to.share;
  if (isMarket) return words.won(format.signed(to.objective - from.objective, people));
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
    to.coverage && words.covered(format.signed(covered, people)),
    cost !== 0 && words.cost(format.signed(cost, format.compact)),
  ]
    .filter(Boolean)
    .join(", ");
}

/** Only the solver's status may claim a proof. */
export function guarantee(gap: number | null, status?: Status): string {
  if (status === "optimal") return text.result.optimal;
  // A gap of exactly 1 is that of a bound of 0.
  if (gap === null || gap === 1 || !Number.isFinite(gap)) return text.result.noGap;
  return text.result.gap(format.gap(gap));
}

/** What a site adds to those built before it: a shorter trip, a lower cost, or the demand that it wins. */
export function gainOf({ gain }: Facility, result: Summary, layer: Described): string {
  if (gain === undefined) return "";
  const { measure } = modelOf(result);
  const scaled = gain / demandBehind(result, result);
  if (measure === "sites") return format.signed(gain, format.number);
  if (measure === "share") return format.signed(scaled * result.total_demand, format.number);
  return format.signed(-scaled, showMeasure(measure, layer));
}
