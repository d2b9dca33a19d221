import { useState } from "preact/hooks";
import type { Entry, Layer } from "../api/types";
import { text } from "../text";
import * as format from "../text/format";
import { Segmented } from "../ui/Segmented";
import { entries, show } from "./store";
import { type Axis, type Point, ticks, tradeOff } from "./tradeoff";

const axes: Axis[] = ["p", "opening_cost", "radius"];
const box = {
  width: 352,
  height: 196,
  left: 54,
  right: 342,
  top: 8,
  bottom: 116,
  barTop: 142,
  barBottom: 178,
};

export function TradeOffChart({ around, layer }: { around: Entry; layer: Layer }) {
  const [preferred, setPreferred] = useState<Axis>("p");
  const [pointed, setPointed] = useState<string | null>(null);
  const offered = axes.filter((axis) => tradeOff(entries.value, around, axis).points.length > 1);
  const axis = offered.includes(preferred) ? preferred : offered[0];
  const words = text.tradeOff;
  if (!axis) return <p class="hint">{words.empty}</p>;

  const { measure, points } = tradeOff(entries.value, around, axis);
  const distance = (value: number) => format.distance(value, format.measured(layer, around.request));
  const showY = {
    trip: distance,
    share: format.share,
    cost: format.compact,
    sites: format.number,
    longest: distance,
  }[measure];
  const showX = { p: format.number, radius: distance, opening_cost: format.compact }[axis];
  const showBar = axis === "opening_cost" ? format.number : showY;
  const [firstX, lastX] = [points[0]?.x ?? 0, points.at(-1)?.x ?? 1];
  const values = points.flatMap(({ y, bound }) => [y, bound]);
  const yTicks = ticks(Math.min(...values), Math.max(...values), 5);
  const [lowY = 0, highY = 1] = [yTicks[0], yTicks.at(-1)];
  const inset = Math.min(14, 130 / points.length);
  const x = (value: number) =>
    box.left + inset + ((value - firstX) / (lastX - firstX)) * (box.right - box.left - 2 * inset);
  const y = (value: number) => box.bottom - ((value - lowY) / (highY - lowY)) * (box.bottom - box.top);
  const tallest = Math.max(...points.map(({ bar }) => bar ?? 0)) || 1;
  const barHeight = ({ bar }: Point) => (Math.max(0, bar ?? 0) / tallest) * (box.barBottom - box.barTop);
  const trace = (of: Point[], key: "y" | "bound") =>
    of.map((point) => `${x(point.x)},${y(point[key])}`).join(" ");
  const explain = (point: Point) =>
    [
      `${words.at[axis](showX(point.x))}: ${showY(point.y)}`,
      point.bar !== null && words.bar[axis](showBar(point.bar)),
      axis === "opening_cost" && distance(point.summary.mean_distance),
    ]
      .filter(Boolean)
      .join(" · ");
  const told = points.find(({ id }) => id === (pointed ?? around.id));

  return (
    <figure class="chart trade-off">
      <figcaption>{words.title(words.measures[measure], words.axes[axis])}</figcaption>
      {offered.length > 1 && (
        <Segmented
          label={words.against}
          value={axis}
          options={offered.map((a) => [a, words.axes[a]])}
          onValue={setPreferred}
        />
      )}
      <div class="plot">
        <svg viewBox={`0 0 ${box.width} ${box.height}`} aria-hidden="true">
          {yTicks.map((tick) => (
            <g key={tick}>
              <line x1={box.left} x2={box.right} y1={y(tick)} y2={y(tick)} />
              <text x={box.left - 6} y={y(tick) + 4} text-anchor="end">
                {showY(tick)}
              </text>
            </g>
          ))}
          <polygon class="band" points={`${trace(points, "y")} ${trace(points.toReversed(), "bound")}`} />
          <polyline points={trace(points, "y")} />
          <text x={box.right} y={box.barTop - 4} text-anchor="end">
            {words.bars[axis]}
          </text>
          <text x={box.left - 6} y={box.barTop + 4} text-anchor="end">
            {showBar(tallest)}
          </text>
          <line x1={box.left} x2={box.right} y1={box.barBottom} y2={box.barBottom} />
          {points.map((point) => (
            <rect
              key={point.id}
              class={point === told ? "lit" : undefined}
              x={x(point.x) - inset * 0.8}
              y={box.barBottom - barHeight(point)}
              width={inset * 1.6}
              height={barHeight(point)}
            />
          ))}
          {ticks(firstX, lastX, axis === "p" ? 9 : 5, axis === "p" ? 1 : 0)
            .filter((tick) => tick >= firstX && tick <= lastX)
            .map((tick) => (
              <text key={tick} x={x(tick)} y={box.height - 3} text-anchor="middle">
                {showX(tick)}
              </text>
            ))}
        </svg>
        {points.map((point) => (
          <button
            key={point.id}
            type="button"
            aria-label={explain(point)}
            aria-current={point.id === around.id}
            style={{ left: `${(100 * x(point.x)) / box.width}%`, top: `${(100 * y(point.y)) / box.height}%` }}
            onClick={() => show(point.id)}
            onPointerEnter={() => setPointed(point.id)}
            onPointerLeave={() => setPointed(null)}
            onFocus={() => setPointed(point.id)}
            onBlur={() => setPointed(null)}
          />
        ))}
      </div>
      <p class="readout">{told && explain(told)}</p>
      <p class="hint keys">
        <span class="best">{text.chart.best}</span>
        <span class="band">{words.band}</span>
      </p>
    </figure>
  );
}
