import type { Entry, Model, Summary } from "../api/types";
import { asToday, isCovering, sameQuestion } from "../question/question";
import { demandBehind } from "../result/summary";

export type Axis = "p" | "radius" | "opening_cost";
export type Measure = "trip" | "share" | "cost" | "sites" | "longest";

const measures: Record<Model, Measure> = {
  median: "trip",
  cover: "share",
  "fixed-cost": "cost",
  "cover-all": "sites",
  center: "longest",
};

export interface Point {
  id: string;
  x: number;
  y: number;
  /** No plan can do better than this. */
  bound: number;
  /** The gain for each unit of x since the last point; against the opening cost, the sites opened. */
  bar: number | null;
  summary: Summary;
}

/** What changes as one setting does, among the scenarios that differ from one in that setting alone. */
export function tradeOff(entries: Entry[], around: Entry, axis: Axis): { measure: Measure; points: Point[] } {
  const { model } = around.request;
  const byReach = axis === "radius" && !isCovering(model);
  const measure = byReach ? "share" : measures[model];
  const isToday = ({ request: r }: Entry) =>
    axis === "p" && r.model === model && sameQuestion(r, asToday(around.request));
  const family = entries.filter(
    (entry) => sameQuestion(entry.request, around.request, axis) || isToday(entry),
  );
  const byX = new Map<number, Point>();
  // The scenario that is shown stands for its value of x; elsewhere the newest does.
  for (const { id, request, summary } of [...family, around]) {
    const x = Number(request[axis]);
    if (!summary || Number.isNaN(x)) continue;
    const scale = demandBehind(model, summary);
    const y = byReach ? (summary.coverage?.demand_share ?? 0) : summary.objective / scale;
    byX.set(x, { id, x, y, bound: byReach ? y : summary.bound / scale, bar: null, summary });
  }
  const points = [...byX.values()].sort((a, b) => a.x - b.x);
  points.forEach((point, k) => {
    const before = points[k - 1];
    if (axis === "opening_cost") point.bar = point.summary.p;
    else if (before) {
      const gain = (measure === "share" ? 1 : -1) * (point.y - before.y);
      point.bar = axis === "p" ? gain / (point.x - before.x) : gain;
    }
  });
  return { measure, points };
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
