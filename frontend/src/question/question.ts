import { type Option, options } from "../api/catalog";
import type { Frame, Key, Layer, LonLat, Request, Settings } from "../api/types";
import { metresBetween } from "../map/ground";
import { measured, typedUnit } from "../text/format";
import { parseList, parseNumber, parseSigned, typeList } from "../text/typed";

/** The form: its numbers as typed, and the rest of the request. An empty text leaves the choice to the solver. */
export interface Question extends Request {
  typed: Partial<Record<Key, string>>;
}

type Measured = Pick<Layer, "distance_unit">;
type Located = Measured & Pick<Layer & Frame, "blocks" | "population" | "map_scale"> & { centres: LonLat[] };

/** The kinds whose value is a number in JSON, and those where it is a text that may spell one. */
const numberKinds = ["count", "number", "share", "percentage", "duration"];
const speltKinds = ["distance", "amount", "formula"];
const isTyped = ({ kind, expert }: Option) => !expert && [...numberKinds, ...speltKinds].includes(kind);

/** Travel is priced by the kilometre or the mile, since a price by the metre is all zeros. */
export function pricedUnit(layer: Measured): { name: string; length: number } {
  const unit = typedUnit(layer);
  return unit.name === "m" ? { name: "km", length: 1000 } : unit;
}

/** The unit of an option's number, which for a formula goes by its choice. */
export const unitOf = (option: Option, request: Request) =>
  option.parameters?.[String(request[option.key])] ?? option.unit;

/** What a typed 1 is in the request. */
function scaleOf(unit: string | undefined, layer: Measured): number {
  if (unit === "result") return typedUnit(layer).length;
  if (unit === "price") return 1 / pricedUnit(layer).length;
  return unit === "%" ? 0.01 : 1;
}

/** Null if the text cannot be read. */
export function readTyped(option: Option, typed = ""): number[] | null {
  if (option.sweeps) return parseList(typed, option.kind === "count");
  if (typed.trim() === "") return [];
  const value = option.signed ? parseSigned(typed) : parseNumber(typed);
  return Number.isNaN(value) || (option.kind === "count" && !Number.isInteger(value)) ? null : [value];
}

/** Splits a value into what is chosen from a list, such as a field, and what is typed. */
function split(option: Option, value: unknown): [chosen: string | undefined, numbers: number[]] {
  if (value === undefined) return [undefined, []];
  if (option.kind === "formula") {
    const [choice, ...parameter] = String(value).split(":");
    return [choice, parameter.map(Number)];
  }
  return Number.isNaN(Number(value)) ? [String(value), []] : [undefined, [Number(value)]];
}

function join(option: Option, chosen: unknown, number: number | undefined): unknown {
  const takesNumber = option.parameters?.[String(chosen)] !== undefined;
  if (takesNumber && number !== undefined) return `${chosen}:${number}`;
  return chosen ?? (numberKinds.includes(option.kind) ? number : number?.toString());
}

export function draftOf({ request, sweep }: Settings, blocks: Measured): Question {
  const layer = measured(blocks, request);
  const question: Question = { ...request, typed: {} };
  for (const option of options.filter(isTyped)) {
    const [chosen, numbers] = split(option, request[option.key]);
    Object.assign(question, { [option.key]: chosen });
    const scale = scaleOf(unitOf(option, question), layer);
    const values = (sweep[option.key] ?? numbers).map((value) => Number((value / scale).toPrecision(12)));
    question.typed[option.key] = typeList(values);
  }
  return question;
}

/** Leaves out what cannot be read; the form's fields say what that is. */
export function settingsOf({ typed, ...request }: Question, blocks: Measured): Settings {
  const layer = measured(blocks, request);
  const settings: Settings = { request: { ...request }, sweep: {} };
  for (const option of options.filter(isTyped)) {
    const { key } = option;
    const scale = scaleOf(unitOf(option, request), layer);
    // Eleven digits undo the rounding of a trip through miles.
    const values = (readTyped(option, typed[key]) ?? []).map((value) =>
      Number((value * scale).toPrecision(11)),
    );
    if (option.sweeps) settings.sweep[key] = values;
    else Object.assign(settings.request, { [key]: join(option, request[key], values[0]) });
  }
  return settings;
}

const round = (value: number) => Number(value.toPrecision(1)) || 1;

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

const median = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1] ?? 0;

/** A reach with which ten sites cover much of the layer, but not all. */
function suggestRadius({ centres: all, map_scale }: Located): number {
  const stride = Math.ceil(all.length / 5000);
  const centres = all.filter((_, block) => block % stride === 0);
  const middle: LonLat = [median(centres.map((c) => c[0])), median(centres.map((c) => c[1]))];
  return median(centres.map((centre) => metresBetween(middle, centre))) / map_scale / 3.5;
}
