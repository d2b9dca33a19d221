// The JSON of docs/http-api.md. Lists "by block" follow the layer's row order.

export type Model = "median" | "cover" | "fixed-cost" | "cover-all" | "center";
export type Unit = "m" | "min" | "units";
export type Status = "optimal" | "within-gap" | "converged" | "time-limit" | "stopped";
export type LonLat = [number, number];
/** A place in a request: longitude and latitude, or x and y in a plane that has no place on the globe. */
export type Position = [number, number];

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
  distance_unit: Unit;
  synthetic: boolean;
  fields: Field[];
  /** The field that is plainly the population, or "". */
  population: string;
  warnings: string[];
}

/** What a file is opened as: a study or its blocks, a layer of sites, a table to join, or a network. */
export type Target = "study" | "layers" | "join" | "streets" | "matrix";

/** Streets, or a table of costs. */
export interface Network {
  kind: "streets" | "matrix";
  name: string;
  columns: string[];
  /** The unit that each heading names, and under "" that of the costs that are read by default. */
  units?: Record<string, string>;
}

export interface ReadOptions {
  layer?: string;
  xy?: string[];
  encoding?: string;
  decimal?: string;
  crs?: string;
}

export interface JoinOn {
  layer: string;
  table: string;
}

export interface Reading {
  options: ReadOptions;
  on?: JoinOn;
}

/** A file that waits for the planner to say how to read it. */
export interface Draft {
  id: string;
  name: string;
  target: Target;
  options: ReadOptions;
}

export interface Unmatched {
  row: number;
  id: string;
}

export interface JoinPreview {
  on: JoinOn;
  matched: number;
  unmatched_features: Unmatched[];
  unmatched_rows: Unmatched[];
}

export interface Preview {
  problem: string;
  needs: "" | "layer" | "xy" | "decimal";
  layers: string[];
  format: string;
  encoding: string;
  crs: string;
  xy: string[];
  features: number;
  columns: string[];
  rows: string[][];
  warnings: string[];
  join: JoinPreview | null;
}

export interface Frame {
  bounds: [number, number, number, number];
  /** Metres on the map for one unit of distance. */
  map_scale: number;
  /** A position is drawn at (position − origin) × stretch. */
  origin: Position;
  stretch: [number, number];
}

export interface Places {
  centres: LonLat[];
  ids: string[];
}

export interface Demand {
  weight: string;
  total: number;
  /** By block. */
  weights: number[];
  warnings: string[];
}

export interface Edits {
  pin?: string[];
  forbid?: string[];
  forbid_areas?: Position[][];
  added?: { id: string; at: Position }[];
}

export interface Request extends Edits {
  model: Model;
  p?: number;
  weight?: string;
  bad_weights?: string;
  round?: string;
  id?: string;
  /** A bare number in the request's unit, as is the longest trip. */
  radius?: string;
  max_distance?: string;
  share?: number;
  /** A number, or a field of the sites; a field of the blocks. */
  capacity?: string;
  load?: string;
  existing_capacity?: string;
  /** Networks, by key. */
  streets?: string;
  matrix?: string;
  matrix_columns?: string[];
  matrix_unit?: string;
  matrix_no_route?: number;
  snap?: string;
  skip_islands?: boolean;
  travel?: string;
  minutes?: boolean;
  speed?: number;
  skip_unreachable?: boolean;
  /** A number, or a field of the candidates. */
  opening_cost?: string;
  travel_cost?: number;
  /** Layers, by id. */
  candidates?: string;
  candidate_id?: string;
  existing?: string;
  existing_id?: string;
  method?: string;
  clusters?: number;
  gap?: number;
  time_limit?: number;
}

/** The form: a request, and the values that it is solved for. */
export interface Settings {
  request: Request;
  sweep: { p?: number[]; radius?: number[]; opening_cost?: number[] };
}

export interface Step {
  seconds: number;
  objective: number;
  bound: number;
}

export interface Facility {
  id: string;
  existing: boolean;
  demand: number;
  mean_distance: number;
  max_distance: number;
  load?: number;
  capacity?: number;
  capacity_used?: number;
}

export interface Figures {
  objective: number;
  total_demand: number;
  mean_distance: number;
  p90_distance: number;
  max_distance: number;
  coverage?: { radius: number; demand: number; demand_share: number; blocks: number; block_share: number };
  unserved?: { demand: number; ids: string[] };
  too_far?: { demand: number; ids: string[] };
  opening_cost?: number;
  travel_cost?: number;
}

export interface Summary extends Figures {
  unit: Unit;
  travel: "straight" | "walking" | "driving" | "table";
  credit?: string;
  capacity_used?: number;
  /** The parts, cut off from the rest, that had to be given new sites. */
  islands?: { sites: string[]; demand: number; ids: string[] };
  method: string;
  status: Status;
  p: number;
  existing: number;
  bound: number;
  gap: number | null;
  nodes: number;
  seconds: number;
  weight: string;
  warnings: string[];
}

export interface Result extends Summary {
  facilities: Facility[];
  /** Where each facility is drawn. */
  sites: LonLat[];
  history: Step[];
  /** By block: its id, its demand, its facility's place in `facilities`, and how far that is: −1 and Infinity without one. */
  ids: string[];
  weights: number[];
  allocation: number[];
  distances: number[];
}

export interface Entry {
  id: string;
  name: string;
  state: "queued" | "running" | "done" | "failed";
  request: Request;
  /** Changes whenever the result does. Empty without one. */
  key: string;
  summary: Summary | null;
  progress: { history: Step[]; sites: LonLat[]; nodes: number; searches: number } | null;
  /** The blocks to blame, where the problem has no solution. */
  stranded: { blocks: number[]; skippable: boolean; warnings: string[] } | null;
  error: string;
}

export interface Study {
  id: string;
  name: string;
  unsaved: boolean;
  blocks: Layer & Frame;
  layers: Layer[];
  networks: Record<string, Network>;
  settings: Settings | null;
  scenarios: Entry[];
  /** What Undo would take back. */
  undo: "" | "rename" | "duplicate" | "delete";
  /** Why the copy kept for recovery is out of date, or "". */
  recovery_error: string;
}

export interface Recent {
  id: string;
  name: string;
  path: string;
  scenarios: number;
  time: string;
  unsaved: boolean;
}

export interface Preferences {
  /** Empty follows the system. */
  language: "" | "en" | "pt-BR";
  theme: "" | "light" | "dark";
  miles: boolean;
}

export interface Workspace {
  revision: number;
  window: boolean;
  preferences: Preferences;
  /** The methods of each model that can be asked. */
  methods: Partial<Record<Model, string[]>>;
  study: Study | null;
  recent: Recent[];
  /** The file named at the start, while it waits for a choice. */
  draft: Draft | null;
}

export interface Advice {
  method: string;
  reason: string;
  points_per_site: number;
  warnings: string[];
}

export interface FileRequest {
  scenarios?: string[];
  /** Those of the scenarios that a report maps. */
  mapped?: string[];
  language?: string;
  miles?: boolean;
  /** The map's picture, in base 64. */
  png?: string;
  /** Makes the window ask where, even for a study that has a file. */
  rename?: boolean;
}
