import type { Layer } from "../api/types";
import { text } from ".";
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
const inMetres = (layer: Measured) => layer.distance_unit === "m";

export const distanceUnit = (layer: Measured) => (inMetres(layer) ? text.units.metres : text.units.unknown);

export function distance(value: number, layer: Measured): string {
  return inMetres(layer) && value >= 999.5
    ? `${format(value / 1000, { maximumFractionDigits: 2 })}\u00a0${text.units.kilometres}`
    : `${number(inMetres(layer) && value >= 10 ? Math.round(value) : value)}\u00a0${distanceUnit(layer)}`;
}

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
  `${format(value, { maximumSignificantDigits: value < 100 ? 2 : 4 })}\u00a0${text.units.seconds}`;

/** Only the field that is plainly the population is called people. */
export function countedBy(weight: string, layer: Pick<Layer, "population">): Counted {
  if (weight === "none") return "features";
  return weight === layer.population ? "people" : "demand";
}

export const amount = (value: number, of: Counted) => text.amount(number(value), of);
