import type { Demand, Facility, Result, Zones } from "../api/types";
import { changePalette, changes } from "../compare/changes";
import { ticks } from "../scenarios/tradeoff";
import { inMiles, text } from "../text";
import * as format from "../text/format";
import type { BlockLook } from "./blocks/drawing";
import { isUncovered, type Subject } from "./picture";
import { demandShades, shadeOf } from "./shades";

// What the blocks' colours can show, and the legend of each.

export type View = "districts" | "trips" | "change" | "zones" | "density";

export interface Scale {
  title: string;
  classes: { colour: string; label: string }[];
  /** A CSS variable. */
  colourOf(block: number): string;
}

const neutral = "--demand-none";
export const districtColour = ({ colour = 0 }: Facility) => `--district-${colour + 1}`;

export function viewsOf(result?: Result | null): View[] {
  if (!result) return ["density"];
  const all: (View | false)[] = [
    "districts",
    "trips",
    result.today !== undefined && "change",
    result.has_zones && "zones",
    "density",
  ];
  return all.filter((view) => view !== false);
}

export function scaleOf(view: View, subject: Subject, zones?: Zones): Scale {
  const result = subject.scenario?.result;
  if (!result || view === "density") return density(subject);
  if (view === "trips") return tripLengths(subject, result);
  if (view === "change") return changeFromToday(subject, result);
  if (view === "zones") return roomToMove(zones);
  const colours = result.facilities.map(districtColour);
  return {
    title: text.map.titles.districts,
    classes: [],
    colourOf: (block) => colours[result.allocation[block] ?? -1] ?? "--uncovered",
  };
}

/** Areas are shaded by density, since a count would let large empty blocks rule the map. */
function density({ layer, demand }: Subject): Scale {
  const words = text.map;
  const area =
    layer.distance_unit === "units"
      ? undefined
      : inMiles
        ? { name: "mi²", size: 2_589_988 }
        : { name: "km²", size: 1e6 };
  const perArea = area && layer.areas.length > 0;
  const values = perArea
    ? demand.weights.map((weight, block) => (weight * area.size) / (layer.areas[block] || area.size))
    : demand.weights;
  const shades = demandShades(values);
  const what = words.counted(format.countedBy(demand.weight, layer), demand.weight);
  const classes = shades.map(({ from, colour }, k) => {
    const next = shades[k + 1]?.from;
    if (next === undefined) return { colour, label: words.atLeast(format.number(from)) };
    return {
      colour,
      label:
        k === 0 ? words.under(format.number(next)) : words.between(format.number(from), format.number(next)),
    };
  });
  return {
    title: perArea ? words.perArea(what, area.name) : what,
    classes: [{ colour: neutral, label: words.noDemand }, ...classes],
    colourOf: (block) => shadeOf(values[block] ?? 0, shades),
  };
}

const tripPalette = [1, 2, 3, 4, 5].map((k) => `--trip-${k}`);

/** Equal, round steps, of which the last is open and starts near the 90th percentile. */
function tripLengths({ layer }: Subject, result: Result): Scale {
  const unit = format.unitFor(result.p90_distance, layer).length;
  const step = (ticks(0, result.p90_distance / unit, tripPalette.length + 1)[1] ?? 1) * unit;
  const show = (steps: number) => format.distance(steps * step, layer);
  const last = tripPalette.length - 1;
  const label = (k: number) => {
    if (k === last) return text.map.atLeast(show(k));
    return k === 0 ? text.map.under(show(1)) : text.map.between(show(k), show(k + 1));
  };
  return {
    title: text.map.titles.trips,
    classes: tripPalette.map((colour, k) => ({ colour, label: label(k) })),
    colourOf(block) {
      const trip = result.distances[block] ?? 0;
      return Number.isFinite(trip)
        ? (tripPalette[Math.min(last, Math.floor(trip / step))] ?? neutral)
        : "--uncovered";
    },
  };
}

function changeFromToday({ layer }: Subject, result: Result): Scale {
  const today = { weights: result.weights, distances: result.today ?? [] };
  const { looks, cut } = changes(today, result, format.typedUnit(layer).length);
  const labels = text.compare.classes(format.distance(cut, layer));
  const used = new Set(looks.map(({ colour }) => colour));
  return {
    title: text.map.titles.change,
    classes: changePalette
      .map((colour, k) => ({ colour, label: labels[k] ?? "" }))
      .filter(({ colour }) => used.has(colour)),
    colourOf: (block) => looks[block]?.colour ?? neutral,
  };
}

export const zoneColour = ({ steps }: Zones, loss: number) =>
  `--zone-${steps.findIndex((step) => loss <= step) + 1}`;

function roomToMove(zones?: Zones): Scale {
  if (!zones) return { title: text.map.titles.findingZones, classes: [], colourOf: () => neutral };
  const colours = new Map(zones.zones.map(({ block, loss }) => [block, zoneColour(zones, loss)]));
  return {
    title: text.map.titles.zones,
    classes: zones.steps.map((step) => ({ colour: zoneColour(zones, step), label: format.share(step) })),
    colourOf: (block) => colours.get(block) ?? neutral,
  };
}

/** A point's area follows its demand, but for the few largest and the smallest, which must stay visible. */
function sizesOf({ weights }: Demand): (weight: number) => number {
  const sorted = Float64Array.from(weights.filter((weight) => weight > 0)).sort();
  const large = sorted[Math.floor(0.9 * sorted.length)] ?? 1;
  return (weight) => Math.max(0.35, Math.min(1.4, Math.sqrt(weight / large)));
}

export function blockLooks(
  { layer, demand, scenario }: Subject,
  view: View,
  scale: Scale,
  markUncovered: boolean,
): BlockLook[] {
  const sizeOf = layer.geometry === "point" ? sizesOf(demand) : undefined;
  const showsTrips = view === "trips" || view === "change";
  return demand.weights.map((weight, block) => {
    const uncovered = markUncovered && view === "districts" && isUncovered(scenario, block);
    // Nobody makes the trip of an empty block, which is often large and far.
    const colour = showsTrips && weight === 0 ? neutral : scale.colourOf(block);
    return {
      colour: uncovered ? "--uncovered" : colour,
      faint: view === "districts" && weight === 0,
      hatched: uncovered && weight > 0,
      size: view === "zones" && sizeOf ? 0.85 : sizeOf?.(weight),
    };
  });
}
