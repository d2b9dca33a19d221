import { api } from "../api/client";
import type { Layer, Result } from "../api/types";
import { isToday } from "../question/requests";
import { guarantee } from "../result/summary";
import type { Solved } from "../scenarios/store";
import { session } from "../shell/workspace";
import { text } from "../text";
import * as format from "../text/format";
import { useAnswer } from "../ui/useAnswer";
import { sharedSites } from "./changes";

/** The last is the sign of a change for the better, or 0 where neither is. */
type Row = [
  label: string,
  read: (result: Result) => number | undefined,
  show: (value: number, result: Result) => string,
  better: number,
];

/** Each scenario's figures, and how they differ from the first's. */
export function FiguresTable({ scenarios, layer }: { scenarios: Solved[]; layer: Layer }) {
  const words = text.figures;
  const first = scenarios[0]?.result;
  const { groups = [], by } = session.value?.question ?? {};
  const asked =
    groups.length > 0 || by ? JSON.stringify([scenarios.map(({ key }) => key), groups, by]) : null;
  const breakdowns = useAnswer(asked, async () => {
    const pairs = scenarios.map(
      async ({ id, result }) => [result, await api.breakdown(id, { groups, by })] as const,
    );
    return new Map(await Promise.all(pairs));
  }).value;
  if (!first) return null;
  const distance = (value: number, { unit }: Result) => format.distance(value, { distance_unit: unit });
  const counted = format.countedBy(first.weight, layer);
  const differ = (read: Row[1]) => new Set(scenarios.map(({ result }) => read(result))).size > 1;
  const radius: Row[1] = (r) => r.coverage?.radius;
  const rows: Row[] = [
    [words.sites, (r) => r.p, format.number, 0],
    [words.existing, (r) => r.existing || undefined, format.number, 0],
    [words.mean, (r) => r.mean_distance, distance, -1],
    [words.p90, (r) => r.p90_distance, distance, -1],
    [words.longest, (r) => r.max_distance, distance, -1],
    [words.reach, differ(radius) ? radius : () => undefined, distance, 0],
    [
      words.covered[counted],
      (r) => (counted === "features" ? undefined : r.coverage?.demand),
      format.number,
      1,
    ],
    [words.covered.features, (r) => r.coverage?.blocks, format.number, 1],
    [words.unserved, (r) => r.unserved?.demand, format.number, -1],
    [words.openingCost, (r) => r.opening_cost, format.compact, -1],
    [words.travelCost, (r) => r.travel_cost, format.compact, -1],
  ];
  for (const kind of ["groups", "areas"] as const) {
    for (const { name } of breakdowns?.get(first)?.[kind] ?? []) {
      const subset = (result: Result) =>
        breakdowns?.get(result)?.[kind]?.find((other) => other.name === name);
      const label = (figure: string) => `${name || text.people.blank}: ${figure.toLowerCase()}`;
      rows.push(
        [label(words.mean), (r) => subset(r)?.mean_distance, distance, -1],
        [label(words.p90), (r) => subset(r)?.p90_distance, distance, -1],
        [label(text.map.covered), (r) => subset(r)?.covered_share, format.share, 1],
      );
    }
  }
  const cell = ([, read, show, better]: Row, result: Result) => {
    const [value, base] = [read(result), read(first)];
    if (value === undefined) return "–";
    const change = value - (base ?? value);
    return (
      <>
        {show(value, result)}
        {result !== first && base !== undefined && (show !== distance || result.unit === first.unit) && (
          <small class={["worse", "", "better"][Math.sign(change * better) + 1]}>
            {format.signed(change, (size) => show(size, result))}
          </small>
        )}
      </>
    );
  };
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
    <section class="figures-holder" tabIndex={0} aria-label={text.compare.table}>
      {scenarios.some(({ result }) => result.weight !== first.weight) && (
        <p class="warning">{text.compare.mixedDemand}</p>
      )}
      <table class="figures">
        <thead>
          <tr>
            <th>{text.compare.table}</th>
            {scenarios.map(({ id, name }) => (
              <th key={id} class="one-line" title={name}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows
            .filter(([, read]) => scenarios.some(({ result }) => read(result) !== undefined))
            .map((row) => (
              <tr key={row[0]}>
                <th scope="row">{row[0]}</th>
                {scenarios.map(({ id, result }) => (
                  <td key={id}>{cell(row, result)}</td>
                ))}
              </tr>
            ))}
          <tr>
            <th scope="row">{words.shared}</th>
            {scenarios.map(({ id, result }, k) => (
              <td key={id}>{k === 0 ? "–" : format.number(sharedSites([first, result]).size)}</td>
            ))}
          </tr>
          <tr>
            <th scope="row">{words.guarantee}</th>
            {scenarios.map(({ id, request, result }) => (
              <td key={id} class="hint">
                {isToday(request) ? text.result.baseline : guarantee(result.gap, result.status)}
              </td>
            ))}
          </tr>
        </tbody>
      </table>
    </section>
  );
}
