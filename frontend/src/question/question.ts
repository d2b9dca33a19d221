import type { Frame, Layer, LonLat, Request, Settings } from "../api/types";
import { metresBetween } from "../map/ground";
import { typedUnit } from "../text/format";
import { parseList, parseNumber, typeList, typeNumber } from "../text/typed";

/** The form: its numbers as typed, and the rest of the request. An empty text leaves the choice to the solver. */
export interface Question extends Request {
  typed: Typed;
}

export type Typed = Record<
  "p" | "radius" | "openingCost" | "travelCost" | "gapPercent" | "timeLimit",
  string
>;

type Measured = Pick<Layer, "distance_unit">;
type Located = Measured & Pick<Layer & Frame, "blocks" | "population" | "map_scale"> & { centres: LonLat[] };

const tidy = (value: number) => Number(value.toPrecision(12));
const round = (value: number) => Number(value.toPrecision(1)) || 1;
/** Travel is priced by the kilometre or the mile, since a price by the metre is all zeros. */
export function pricedUnit(layer: Measured): { name: string; length: number } {
  const unit = typedUnit(layer);
  return unit.name === "m" ? { name: "km", length: 1000 } : unit;
}

/** A question that can be solved as it stands. */
export function firstSettings(layer: Located, totalDemand: number): Settings {
  const { length } = typedUnit(layer);
  const radius = round(suggestRadius(layer) / length) * length;
  return {
    request: { model: "median", weight: layer.population || "none", travel_cost: 1 },
    sweep: {
      p: [Math.min(10, Math.ceil(layer.blocks / 2))],
      radius: [radius],
      // About what makes ten sites worth opening.
      opening_cost: [round((totalDemand * radius) / 20)],
    },
  };
}

export function draftOf({ request, sweep }: Settings, layer: Measured): Question {
  const { p, radius, gap, time_limit, travel_cost, opening_cost, ...rest } = request;
  const flatCost = Number(opening_cost);
  const list = (many: number[] | undefined, one: number, length = 1) =>
    typeList((many ?? (Number.isNaN(one) ? [] : [one])).map((value) => tidy(value / length)));
  return {
    ...rest,
    opening_cost: Number.isNaN(flatCost) ? opening_cost : undefined,
    typed: {
      p: list(sweep.p, p ?? Number.NaN),
      radius: list(sweep.radius, Number(radius), typedUnit(layer).length),
      openingCost: list(sweep.opening_cost, flatCost),
      travelCost: typeNumber((travel_cost ?? 1) * pricedUnit(layer).length),
      gapPercent: gap === undefined ? "" : typeNumber(gap * 100),
      timeLimit: typeNumber(time_limit ?? 60),
    },
  };
}

/** Leaves out what cannot be read; the form's fields say what that is. */
export function settingsOf({ typed, ...request }: Question, layer: Measured): Settings {
  const optional = (text: string, divisor = 1) => {
    const value = parseNumber(text);
    return Number.isNaN(value) ? undefined : tidy(value / divisor);
  };
  return {
    request: {
      ...request,
      travel_cost: optional(typed.travelCost, pricedUnit(layer).length),
      gap: optional(typed.gapPercent, 100),
      time_limit: optional(typed.timeLimit),
    },
    sweep: {
      p: parseList(typed.p, true) ?? [],
      // Eleven digits undo the rounding of a trip through miles.
      radius: (parseList(typed.radius) ?? []).map((r) =>
        Number((r * typedUnit(layer).length).toPrecision(11)),
      ),
      opening_cost: parseList(typed.openingCost) ?? [],
    },
  };
}

/** One request for each combination, neighbours together, so that each starts from the last. */
export function requestsOf({ request, sweep }: Settings): Request[] {
  const radii = sweep.radius?.length ? sweep.radius.map(String) : [undefined];
  const costs = request.opening_cost ? [request.opening_cost] : (sweep.opening_cost ?? []).map(String);
  return radii.flatMap((radius): Request[] =>
    request.model === "fixed-cost"
      ? costs.map((opening_cost) => ({ ...request, radius, opening_cost }))
      : (sweep.p ?? []).map((p) => ({
          ...(p === 0 ? asToday(request) : request),
          radius,
          p,
          opening_cost: undefined,
          travel_cost: undefined,
        })),
  );
}

/** The existing facilities alone. */
export function asToday({ model, weight, bad_weights, id, radius, existing, existing_id }: Request): Request {
  return {
    model: model === "cover" ? model : "median",
    p: 0,
    weight,
    bad_weights,
    id,
    radius,
    existing,
    existing_id,
  };
}

const posed = [
  ...(["model", "p", "weight", "radius", "opening_cost", "travel_cost", "candidates", "existing"] as const),
  ...(["pin", "forbid", "forbid_areas", "added"] as const),
];

/** How hard to try is not part of the question. */
export function sameQuestion(a: Request, b: Request, except?: keyof Request): boolean {
  const spelt = (value: unknown) => JSON.stringify(value ?? []);
  return posed.every((key) => key === except || spelt(a[key]) === spelt(b[key]));
}

const median = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1] ?? 0;

/** A reach with which ten sites cover much of the layer, but not all. */
function suggestRadius({ centres, map_scale }: Located): number {
  const middle: LonLat = [median(centres.map((c) => c[0])), median(centres.map((c) => c[1]))];
  return median(centres.map((centre) => metresBetween(middle, centre))) / map_scale / 3.5;
}
