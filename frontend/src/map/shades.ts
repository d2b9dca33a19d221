const demandPalette = [1, 2, 3, 4, 5].map((k) => `--demand-${k}`);

export interface Shade {
  /** The least demand of this shade. The next shade's is its limit. */
  from: number;
  colour: string;
}

/** Classes with about as many blocks each, cut at round numbers. Blocks with no demand have none. */
export function demandShades(weights: number[]): Shade[] {
  const sorted = Float64Array.from(weights.filter((weight) => weight > 0)).sort();
  const least = sorted[0];
  if (least === undefined) return [];
  const cuts = demandPalette
    .map((_, k) => Number(sorted[Math.floor((k * sorted.length) / demandPalette.length)]?.toPrecision(2)))
    .filter((cut, k) => k > 0 && cut > least && cut <= (sorted.at(-1) ?? 0));
  const starts = [least, ...new Set(cuts)];
  const last = demandPalette.length - 1;
  return starts.map((from, k) => ({
    from,
    colour: demandPalette[starts.length === 1 ? 2 : Math.round((k * last) / (starts.length - 1))] ?? "",
  }));
}

export function shadeOf(weight: number, shades: Shade[]): string {
  return shades.findLast((shade) => weight >= shade.from)?.colour ?? "--demand-none";
}
