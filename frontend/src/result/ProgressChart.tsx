import { useEffect, useRef } from "preact/hooks";
import uPlot from "uplot";
import type { Layer, ModelInfo, Step } from "../api/types";
import { themed } from "../styles/theme";
import { text } from "../text";
import * as format from "../text/format";
import { say } from "../text/message";
import { showMeasure } from "./summary";

interface Props {
  model: ModelInfo;
  history: Step[];
  /** What turns an objective into an average trip or a share. */
  total: number;
  layer: Layer;
}

export function ProgressChart({ model, history, total, layer }: Props) {
  const holder = useRef<HTMLDivElement>(null);
  const chart = useRef<uPlot>(null);

  useEffect(() => {
    const element = holder.current;
    if (!element) return;
    const label = showMeasure(model.measure, layer);
    const plot = new uPlot(chartOptions(element.clientWidth, model, label), [[], [], []], element);
    const resizing = new ResizeObserver(() => plot.setSize({ width: element.clientWidth, height }));
    resizing.observe(element);
    chart.current = plot;
    return () => {
      resizing.disconnect();
      plot.destroy();
    };
  }, [model, layer.distance_unit]);

  useEffect(() => {
    chart.current?.setData([
      history.map((step) => step.seconds),
      history.map((step) => step.objective / total),
      history.map((step) => step.bound / total),
    ]);
  }, [history, total]);

  return (
    <figure class="chart">
      <figcaption>{text.chart.title(say(`model.${model.words}.measure`))}</figcaption>
      <div ref={holder} style={{ height: `${height}px` }} />
      <p class="hint keys">
        <span class="best">{text.chart.best}</span>
        <span class="bound">{say(`model.${model.words}.bound`)}</span>
      </p>
    </figure>
  );
}

const height = 190;

/** Early bounds are far off, and would flatten the part worth seeing. */
function interestingRange(plot: uPlot, model: ModelInfo): uPlot.Range.MinMax {
  const [first, best, bound] = [plot.data[1]?.[0], plot.data[1]?.at(-1), plot.data[2]?.at(-1)];
  if (first == null || best == null || bound == null) return [0, 1];
  const low = Math.min(first, bound, best * 0.94);
  const high = Math.max(first, bound, best * 1.04);
  return [Math.max(0, low), model.measure === "share" ? Math.min(1, high || 1) : high || 1];
}

function chartOptions(width: number, model: ModelInfo, label: (value: number) => string): uPlot.Options {
  const axis = {
    stroke: themed("--text-soft"),
    font: `11px ${themed("--font")}`,
    grid: { stroke: themed("--line"), width: 1 },
    ticks: { show: false },
  };
  const line = {
    width: 2,
    paths: uPlot.paths.stepped?.({ align: 1 }),
    points: { show: (plot: uPlot) => plot.data[0].length === 1 },
  };
  return {
    width,
    height,
    padding: [8, 14, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: {
      x: { time: false, range: (_plot, _first, last) => [0, last || 1] },
      y: { range: (plot) => interestingRange(plot, model) },
    },
    axes: [
      {
        ...axis,
        size: 22,
        gap: 4,
        space: 60,
        grid: { show: false },
        values: (_plot, ticks) => ticks.map(format.seconds),
      },
      { ...axis, size: 62, space: 24, values: (_plot, ticks) => ticks.map(label) },
    ],
    series: [
      {},
      { ...line, stroke: themed("--accent") },
      { ...line, stroke: themed("--bound"), dash: [5, 3] },
    ],
  };
}
