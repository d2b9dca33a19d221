import type { Frame, Layer, LonLat, Model, Request, Settings } from "../api/types";
import { metresBetween } from "../map/ground";
import { measured, typedUnit } from "../text/format";
import { parseList, parseNumber, parseSigned, typeList, typeNumber } from "../text/typed";

/** The form: its numbers as typed, and the rest of the request. An empty text leaves the choice to the solver. */
export interface Question extends Request {
  typed: Typed;
}

export type Typed = Record<
  | "p"
  | "radius"
  | "openingCost"
  | "travelCost"
  | "gapPercent"
  | "timeLimit"
  | "share"
  | "maxDistance"
  | "capacity"
  | "existingCapacity"
  | "snap"
  | "noRoute"
  | "speed",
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

export function draftOf({ request, sweep }: Settings, blocks: Measured): Question {
  const layer = measured(blocks, request);
  const {
    p,
    radius,
    gap,
    time_limit,
    travel_cost,
    opening_cost,
    share,
    max_distance,
    capacity,
    existing_capacity,
    snap,
    matrix_no_route,
    speed,
    ...rest
  } = request;
  const flatCost = Number(opening_cost);
  const list = (many: number[] | undefined, one: number, length = 1) =>
    typeList((many ?? (Number.isNaN(one) ? [] : [one])).map((value) => tidy(value / length)));
  return {
    ...rest,
    opening_cost: Number.isNaN(flatCost) ? opening_cost : undefined,
    capacity: Number.isNaN(Number(capacity)) ? capacity : undefined,
    existing_capacity: Number.isNaN(Number(existing_capacity)) ? existing_capacity : undefined,
    typed: {
      existingCapacity: list(undefined, Number(existing_capacity)),
      snap: list(undefined, Number(snap)),
      noRoute: list(undefined, Number(matrix_no_route)),
      share: list(undefined, Number(share), 0.01),
      maxDistance: list(undefined, Number(max_distance), typedUnit(layer).length),
      capacity: list(undefined, Number(capacity)),
      speed: list(undefined, Number(speed)),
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
export function settingsOf({ typed, ...request }: Question, blocks: Measured): Settings {
  const layer = measured(blocks, request);
  const optional = (text: string, divisor = 1) => {
    const value = parseNumber(text);
    return Number.isNaN(value) ? undefined : tidy(value / divisor);
  };
  return {
    request: {
      ...request,
      travel_cost: optional(typed.travelCost, pricedUnit(layer).length),
      share: optional(typed.share, 100),
      max_distance: optional(typed.maxDistance, 1 / typedUnit(layer).length)?.toString(),
      capacity: request.capacity ?? optional(typed.capacity)?.toString(),
      existing_capacity: request.existing_capacity ?? optional(typed.existingCapacity)?.toString(),
      snap: optional(typed.snap)?.toString(),
      matrix_no_route: Number.isNaN(parseSigned(typed.noRoute)) ? undefined : parseSigned(typed.noRoute),
      speed: optional(typed.speed),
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

export const isCovering = (model: Model) => model === "cover" || model === "cover-all";
export const takesCapacity = (model: Model) => model === "median" || model === "cover";
export const takesLongestTrip = (model: Model) => model === "median" || model === "fixed-cost";

/** Drops what the form holds for other models and other ways to travel, and does not show. */
function shown(request: Request): Request {
  const { model } = request;
  const capacity = takesCapacity(model) ? request.capacity : undefined;
  const existing_capacity = takesCapacity(model) && request.existing ? request.existing_capacity : undefined;
  return {
    ...request,
    capacity,
    existing_capacity,
    load: (capacity ?? existing_capacity) && request.load,
    snap: request.streets && request.snap,
    matrix_no_route: request.matrix ? request.matrix_no_route : undefined,
    share: model === "cover-all" ? request.share : undefined,
    max_distance: takesLongestTrip(model) ? request.max_distance : undefined,
    speed: request.streets && request.minutes ? request.speed : undefined,
    ...(model !== "fixed-cost" && { opening_cost: undefined, travel_cost: undefined }),
  };
}

/** One request for each combination, neighbours together, so that each starts from the last. */
export function requestsOf({ request: held, sweep }: Settings): Request[] {
  const request = shown(held);
  const radii = sweep.radius?.length ? sweep.radius.map(String) : [undefined];
  const costs = request.opening_cost ? [request.opening_cost] : (sweep.opening_cost ?? []).map(String);
  return radii.flatMap((radius): Request[] => {
    if (request.model === "cover-all") return [{ ...request, radius }];
    if (request.model === "fixed-cost")
      return costs.map((opening_cost) => ({ ...request, radius, opening_cost }));
    return (sweep.p ?? []).map((p) => ({ ...(p === 0 ? asToday(request) : request), radius, p }));
  });
}

/** The existing facilities alone, without limits that they may not meet. */
export function asToday(request: Request): Request {
  const { model, weight, bad_weights, id, radius, existing, existing_id } = request;
  const { streets, travel, minutes, speed, matrix, matrix_columns, candidates, candidate_id } = request;
  const { snap, skip_islands, matrix_unit, matrix_no_route } = request;
  return {
    model: isCovering(model) ? "cover" : "median",
    p: 0,
    ...{ weight, bad_weights, id, radius, existing, existing_id },
    ...(streets && { streets, travel, minutes, speed, snap, skip_islands, skip_unreachable: true }),
    // A table's rows name the candidates too.
    ...(matrix && { matrix, matrix_columns, minutes, candidates, candidate_id, skip_unreachable: true }),
    ...(matrix && { matrix_unit, matrix_no_route, skip_islands }),
  };
}

const posed = [
  ...(["model", "p", "weight", "radius", "opening_cost", "travel_cost", "candidates", "existing"] as const),
  ...(["pin", "forbid", "forbid_areas", "added", "share", "max_distance", "capacity", "load"] as const),
  ...(["streets", "travel", "minutes", "speed", "matrix", "matrix_columns", "skip_unreachable"] as const),
  ...(["snap", "skip_islands", "matrix_unit", "matrix_no_route", "existing_capacity"] as const),
];

/** How hard to try is not part of the question. */
export function sameQuestion(a: Request, b: Request, except?: keyof Request): boolean {
  const spelt = (value: unknown) => JSON.stringify(value ?? []);
  return posed.every((key) => key === except || spelt(a[key]) === spelt(b[key]));
}

const median = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1] ?? 0;

/** A reach with which ten sites cover much of the layer, but not all. */
function suggestRadius({ centres: all, map_scale }: Located): number {
  const stride = Math.ceil(all.length / 5000);
  const centres = all.filter((_, block) => block % stride === 0);
  const middle: LonLat = [median(centres.map((c) => c[0])), median(centres.map((c) => c[1]))];
  return median(centres.map((centre) => metresBetween(middle, centre))) / map_scale / 3.5;
}
