import { modelOf, type Option } from "../api/catalog";
import type { Entry, Summary } from "../api/types";
import { asToday, sameQuestion } from "../question/requests";
import { demandBehind } from "../result/summary";

export interface Point {
  id: string;
  x: number;
  y: number;
  /** No plan can do better than this. */
  bound: number;
  /** The gain for each unit of x since the last point; where costs decide, the sites opened. */
  bar: number | null;
  summary: Summary;
}

/** What changes as one setting does, among the scenarios that differ from one in that setting alone. */
export function tradeOff(entries: Entry[], around: Entry, { key: axis, kind }: Option) {
  const own = modelOf(around.request);
  // A reach that only reports coverage is charted against that.
  const byReach = axis === "radius" && !own.covers;
  const model = byReach ? modelOf({ model: "cover" }) : own;
  const isToday = ({ request: r }: Entry) =>
    axis === "p" && r.model === own.name && sameQuestion(r, asToday(around.request));
  const family = entries.filter(
    (entry) => sameQuestion(entry.request, around.request, axis) || isToday(entry),
  );
  const byX = new Map<number, Point>();
  // The scenario that is shown stands for its value of x; elsewhere the newest does.
  for (const { id, request, summary } of [...family, around]) {
    const x = Number(request[axis]);
    if (!summary || Number.isNaN(x)) continue;
    const scale = demandBehind(around.request, summary);
    const y = byReach ? (summary.coverage?.demand_share ?? 0) : summary.objective / scale;
    byX.set(x, { id, x, y, bound: byReach ? y : summary.bound / scale, bar: null, summary });
  }
  const points = [...byX.values()].sort((a, b) => a.x - b.x);
  points.forEach((point, k) => {
    const before = points[k - 1];
    if (own.measure === "cost" && !byReach) point.bar = point.summary.p;
    else if (before) {
      const gain = (model.maximises ? 1 : -1) * (point.y - before.y);
      point.bar = kind === "count" ? gain / (point.x - before.x) : gain;
    }
  });
  return { model, points };
}

/** Round values that span a range, about so many of them. */
export function ticks(low: number, high: number, count: number, leastStep = 0): number[] {
  const rough = (high - low || Math.abs(high) || 1) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(leastStep, ([1, 2, 5].find((m) => m * power >= rough) ?? 10) * power);
  const first = Math.floor(low / step + 1e-9);
  const steps = Math.max(1, Math.ceil(high / step - 1e-9) - first);
  return Array.from({ length: steps + 1 }, (_, k) => (first + k) * step);
}
