import { useMemo } from "preact/hooks";
import type { Layer, Result } from "../api/types";
import { text } from "../text";
import * as format from "../text/format";
import type { SiteFocus } from "./focus";
import { farthest, histogram } from "./spread";

const box = { width: 352, height: 104, left: 40, right: 340, top: 16, bottom: 86 };

export function LeftBehind({ result, layer, focus }: { result: Result; layer: Layer; focus: SiteFocus }) {
  const words = text.behind;
  const distance = (value: number) => format.distance(value, layer);
  const counted = format.countedBy(result.weight, layer);
  const { width, demand } = useMemo(
    () => histogram(result, format.unitFor(result.max_distance, layer).length),
    [result],
  );
  const blocks = useMemo(() => farthest(result, 5), [result]);
  const tallest = Math.max(...demand) || 1;
  const x = (value: number) => box.left + (value / width / demand.length) * (box.right - box.left);
  const y = (value: number) => box.bottom - (value / tallest) * (box.bottom - box.top);
  const { coverage, p90_distance } = result;
  const labelEvery = Math.ceil(demand.length / 5);
  return (
    <figure class="chart behind">
      <figcaption>{words.title}</figcaption>
      <svg viewBox={`0 0 ${box.width} ${box.height}`} role="img" aria-label={words.histogram}>
        <line x1={box.left} x2={box.right} y1={box.top} y2={box.top} />
        <text x={box.left - 5} y={box.top + 4} text-anchor="end">
          {format.compact(tallest)}
        </text>
        {demand.map((amount, band) => (
          <g key={band}>
            <rect
              class={band * width >= p90_distance ? "far" : "lit"}
              x={x(band * width)}
              y={y(amount)}
              width={x(width) - box.left - 1}
              height={box.bottom - y(amount)}
            >
              <title>{`${distance(band * width)} – ${distance((band + 1) * width)}: ${format.amount(amount, counted)}`}</title>
            </rect>
            {band % labelEvery === 0 && (
              <text x={x(band * width)} y={box.height - 3} text-anchor="middle">
                {distance(band * width)}
              </text>
            )}
          </g>
        ))}
        <line class="marker" x1={x(p90_distance)} x2={x(p90_distance)} y1={box.top - 2} y2={box.bottom} />
        <text x={x(p90_distance)} y={box.top - 6} text-anchor="middle">
          {format.share(0.9)}
        </text>
      </svg>
      <dl>
        <dt>{text.figures.p90}</dt>
        <dd>{distance(p90_distance)}</dd>
        {coverage && counted !== "features" && (
          <>
            <dt>{text.figures.covered[counted]}</dt>
            <dd>{`${format.number(coverage.demand)} (${format.share(coverage.demand_share)})`}</dd>
          </>
        )}
        {coverage && (
          <>
            <dt>{text.figures.covered.features}</dt>
            <dd>{`${format.number(coverage.blocks)} (${format.share(coverage.block_share)})`}</dd>
          </>
        )}
      </dl>
      <table class="figures">
        <thead>
          <tr>
            <th>{words.farthest}</th>
            <th>{text.table.demand[counted]}</th>
            <th>{words.trip}</th>
          </tr>
        </thead>
        <tbody>
          {blocks.map((index) => (
            <tr key={index}>
              <td class="one-line">
                <button
                  type="button"
                  class="link"
                  onClick={() => {
                    focus.block.value = { index };
                  }}
                >
                  {text.map.block(result.ids[index] ?? "")}
                </button>
              </td>
              <td>{format.number(result.weights[index] ?? 0)}</td>
              <td>{distance(result.distances[index] ?? 0)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </figure>
  );
}
