import type { Layer, Request } from "../api/types";
import { inMiles, text } from ".";
import type { Counted } from "./en";

const format = (value: number, options: Intl.NumberFormatOptions) =>
  value.toLocaleString(text.locale, options);

/** Whole numbers from 100 up; three significant digits below. */
export function number(value: number): string {
  return format(
    value,
    Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 },
  );
}

type Measured = Pick<Layer, "distance_unit">;

/** The layer in the unit of a request, whose trips may be minutes or a table's own costs. */
export function measured<T extends Measured>(layer: T, request?: Partial<Request>): T {
  const tableUnit = request?.matrix_unit ? "m" : "units";
  const unit = request?.minutes ? "min" : request?.matrix ? tableUnit : layer.distance_unit;
  return unit === layer.distance_unit ? layer : { ...layer, distance_unit: unit };
}

const inMetres = (layer: Measured) => layer.distance_unit === "m";

const [metresInMile, metresInFoot] = [1609.344, 0.3048];

/** The unit in which distances are typed, and its length in the layer's own. */
export function typedUnit(layer: Measured): { name: string; length: number } {
  if (layer.distance_unit === "min") return { name: "min", length: 1 };
  if (!inMetres(layer)) return { name: text.units.unknown, length: 1 };
  return inMiles ? { name: "mi", length: metresInMile } : { name: "m", length: 1 };
}

/** The unit that suits a distance. */
export function unitFor(value: number, layer: Measured): { name: string; length: number } {
  if (!inMetres(layer)) return typedUnit(layer);
  if (inMiles) return value >= metresInMile / 10 ? typedUnit(layer) : { name: "ft", length: metresInFoot };
  return value >= 999.5 ? { name: "km", length: 1000 } : typedUnit(layer);
}

export function distance(value: number, layer: Measured): string {
  const { name, length } = unitFor(value, layer);
  const measure = value / length;
  const digits =
    length > 1
      ? format(measure, { maximumFractionDigits: 2 })
      : number(inMetres(layer) && measure >= 10 ? Math.round(measure) : measure);
  return `${digits}\u00a0${name}`;
}

/** For axes and money, where there is no room for every digit. */
export const compact = (value: number) => format(value, { notation: "compact", maximumSignificantDigits: 3 });

/** A difference, with its sign. */
export const signed = (change: number, show: (size: number) => string) =>
  Math.abs(change) < 1e-9 ? "=" : `${change > 0 ? "+" : "−"}${show(Math.abs(change))}`;

export const percent = (fraction: number) =>
  format(fraction, { style: "percent", maximumSignificantDigits: 2 });

export const moment = (time: string) =>
  new Date(time).toLocaleString(text.locale, { dateStyle: "medium", timeStyle: "short" });

/** Says 100% only of everything. */
export function share(fraction: number): string {
  const shown = fraction < 1 - 1e-12 ? Math.min(fraction, 0.999) : 1;
  return format(shown, { style: "percent", maximumFractionDigits: 1 });
}

/** Rounds up, since it is shown as a guarantee. */
export function gap(fraction: number): string {
  const step = Math.max(1e-6, 10 ** (Math.floor(Math.log10(fraction)) - 1));
  const shown = Math.max(1, Math.ceil(fraction / step - 1e-9)) * step;
  return format(shown, { style: "percent", maximumSignificantDigits: 2 });
}

export const seconds = (value: number) =>
  `${value < 0.01 ? "<\u00a0" : ""}${format(Math.max(value, 0.01), { maximumSignificantDigits: value < 100 ? 2 : 4 })}\u00a0s`;

/** Only the field that is plainly the population is called people. */
export function countedBy(weight: string, layer: Pick<Layer, "population">): Counted {
  if (weight === "none") return "features";
  return weight === layer.population ? "people" : "demand";
}

export const amount = (value: number, of: Counted) => text.amount(number(value), of);
