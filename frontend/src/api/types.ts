// The JSON of docs/http-api.md. Lists "by block" follow the layer's row order.

export type Model = "median" | "cover";
export type Status = "optimal" | "within-gap" | "converged" | "time-limit" | "stopped";
export type LonLat = [number, number];

export interface Field {
  name: string;
  /** Null unless the field holds numbers. */
  total: number | null;
}

export interface Layer {
  id: string;
  name: string;
  blocks: number;
  crs: string;
  /** False for a plane with no known place, which is put anywhere to be drawn. */
  on_globe: boolean;
  distance_unit: "m" | "units";
  synthetic: boolean;
  /** Metres on the map for one unit of distance. */
  map_scale: number;
  bounds: [number, number, number, number];
  fields: Field[];
  /** The field that is plainly the population, or "". */
  population: string;
  warnings: string[];
}

export interface Workspace {
  window: boolean;
  layer: Layer | null;
  scenarios: string[];
}

export interface Demand {
  weight: string;
  total: number;
  /** By block. */
  weights: number[];
  warnings: string[];
}

export interface ScenarioRequest {
  layer: string;
  model: Model;
  p: number;
  weight?: string;
  id?: string;
  /** A bare number in the layer's distance unit. */
  radius?: string;
  gap?: number;
  time_limit?: number;
}

export interface Step {
  seconds: number;
  objective: number;
  bound: number;
}

export interface Facility {
  id: string;
  demand: number;
  mean_distance: number;
  max_distance: number;
}

export interface Result {
  method: string;
  status: Status;
  objective: number;
  bound: number;
  gap: number | null;
  seconds: number;
  weight: string;
  mean_distance: number;
  max_distance: number;
  coverage?: { radius: number; demand: number; demand_share: number };
  facilities: Facility[];
  /** By block: its id, its facility's place in `facilities`, and how far that is. */
  ids: string[];
  allocation: number[];
  distances: number[];
}

export interface Scenario {
  id: string;
  revision: number;
  state: "running" | "done" | "failed";
  request: ScenarioRequest;
  history: Step[];
  /** The best sites so far; once done, those of `facilities`, in order. */
  sites: LonLat[];
  result: Result | null;
  error: string;
}

export type ExportKind = "facilities" | "allocations";
