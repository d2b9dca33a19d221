import { useState } from "preact/hooks";
import { options } from "../api/catalog";
import type { Entry, Layer } from "../api/types";
import { showMeasure } from "../result/summary";
import { text } from "../text";
import * as format from "../text/format";
import { say } from "../text/message";
import { Segmented } from "../ui/Segmented";
import { entries, show } from "./store";
import { type Point, ticks, tradeOff } from "./tradeoff";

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
  const [preferred, setPreferred] = useState("");
  const [pointed, setPointed] = useState<string | null>(null);
  const offered = options.filter(
    (axis) => axis.sweeps && tradeOff(entries.value, around, axis).points.length > 1,
  );
  const axis = offered.find(({ key }) => key === preferred) ?? offered[0];
  const words = text.tradeOff;
  if (!axis) return <p class="hint">{words.empty}</p>;

  const { model, points } = tradeOff(entries.value, around, axis);
  const measured = format.measured(layer, around.request);
  const distance = (value: number) => format.distance(value, measured);
  const counts = axis.kind === "count";
  const bars = model.measure === "cost" ? "opened" : counts ? "each" : "step";
  const showY = showMeasure(model.measure, measured);
  const showX = axis.unit === "result" ? distance : counts ? format.number : format.compact;
  const showBar = bars === "opened" ? format.number : showY;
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
      `${say(`option.${axis.key}.at`, { value: showX(point.x), count: point.x })}: ${showY(point.y)}`,
      point.bar !== null && words.bar[bars](showBar(point.bar)),
      bars === "opened" && distance(point.summary.mean_distance),
    ]
      .filter(Boolean)
      .join(" · ");
  const told = points.find(({ id }) => id === (pointed ?? around.id));

  return (
    <figure class="chart trade-off">
      <figcaption>
        {words.title(say(`model.${model.words}.measure`), say(`option.${axis.key}.axis`))}
      </figcaption>
      {offered.length > 1 && (
        <Segmented
          label={words.against}
          value={axis.key as string}
          options={offered.map(({ key }) => [key, say(`option.${key}.axis`)])}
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
            {words.bars[bars]}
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
          {ticks(firstX, lastX, counts ? 9 : 5, counts ? 1 : 0)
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
