import type { Layer, LonLat, Model, ScenarioRequest } from "../api/types";
import { metresBetween } from "../map/ground";

/** The form as typed. An empty text leaves the choice to the solver. */
export interface Question {
  model: Model;
  p: string;
  radius: string;
  weight: string;
  id: string;
  gapPercent: string;
  timeLimit: string;
}

type Located = Pick<Layer, "blocks" | "population" | "map_scale"> & { centres: LonLat[] };

/** A question that can be solved as it stands. */
export function firstDraft(layer: Located): Question {
  return {
    model: "median",
    p: String(Math.min(10, Math.ceil(layer.blocks / 2))),
    radius: String(suggestRadius(layer)),
    weight: layer.population || "none",
    id: "",
    gapPercent: "",
    timeLimit: "60",
  };
}

export function draftOf(request: ScenarioRequest, layer: Pick<Layer, "population">): Question {
  return {
    model: request.model,
    p: String(request.p),
    radius: request.radius ?? "",
    weight: request.weight ?? (layer.population || "none"),
    id: request.id ?? "",
    gapPercent: request.gap === undefined ? "" : String(Number((request.gap * 100).toPrecision(12))),
    timeLimit: String(request.time_limit ?? 60),
  };
}

export function requestOf(question: Question, layer: string): ScenarioRequest {
  const optional = (typed: string, divisor = 1) => (typed === "" ? undefined : Number(typed) / divisor);
  return {
    layer,
    model: question.model,
    p: Number(question.p),
    weight: question.weight,
    id: question.id || undefined,
    radius: optional(question.radius)?.toString(),
    gap: optional(question.gapPercent, 100),
    time_limit: optional(question.timeLimit),
  };
}

/** How hard to try is not part of the question. */
export function sameQuestion(a: ScenarioRequest, b: ScenarioRequest): boolean {
  return a.model === b.model && a.p === b.p && a.radius === b.radius && a.id === b.id;
}

const median = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1] ?? 0;

/** A round reach with which ten sites cover much of the layer, but not all. */
function suggestRadius({ centres, map_scale }: Located): number {
  const middle: LonLat = [median(centres.map((c) => c[0])), median(centres.map((c) => c[1]))];
  const reach = median(centres.map((centre) => metresBetween(middle, centre))) / map_scale / 3.5;
  return Number(reach.toPrecision(1)) || 1;
}
