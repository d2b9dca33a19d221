import { api } from "../api/client";
import type { Layer, Service, Subset } from "../api/types";
import { FieldPicker } from "../question/FieldPicker";
import type { Scenario } from "../scenarios/store";
import { ask, type Session } from "../shell/workspace";
import { text } from "../text";
import * as format from "../text/format";
import { labelOf } from "../text/message";
import { choices, SelectField } from "../ui/fields";
import { useAnswer } from "../ui/useAnswer";

/** The trips of each group and area, against today's. */
export function WhoGains({ layer, question, scenario }: Session & { scenario: Scenario }) {
  const { groups = [], by } = question;
  const asked = groups.length > 0 || by ? JSON.stringify([scenario.key, groups, by]) : null;
  const { value, error } = useAnswer(asked, () => api.breakdown(scenario.id, question));
  return (
    <>
      <div class="fields two">
        <FieldPicker
          label={labelOf("groups")}
          layer={layer}
          chosen={groups}
          several
          onChosen={(groups) => ask({ groups })}
        />
        <SelectField
          label={labelOf("by")}
          value={by ?? ""}
          options={[["", text.reading.choose], ...choices(layer.fields.map(({ name }) => name))]}
          onValue={(name) => ask({ by: name || undefined })}
        />
      </div>
      {!asked && <p class="hint">{text.people.hint}</p>}
      {error && <p class="warning">{error.message}</p>}
      <SubsetTable title={labelOf("groups")} subsets={value?.groups} layer={layer} />
      <SubsetTable
        title={labelOf("by")}
        subsets={value?.areas?.toSorted((a, b) => b.mean_distance - a.mean_distance)}
        layer={layer}
      />
    </>
  );
}

function SubsetTable({ title, subsets = [], layer }: { title: string; subsets?: Subset[]; layer: Layer }) {
  const [first] = subsets;
  if (!first) return null;
  const distance = (value: number) => format.distance(value, layer);
  const columns: [keyof Service, string, (value: number) => string, number][] = [
    ["mean_distance", text.table.mean, distance, -1],
    ["p90_distance", text.people.p90, distance, -1],
    ["covered_share", text.map.covered, format.share, 1],
  ];
  const shown = columns.filter(([key]) => first[key] !== undefined);
  return (
    <table class="figures subsets">
      {first.today && <caption class="hint">{text.people.againstToday}</caption>}
      <thead>
        <tr>
          <th>{title}</th>
          {shown.map(([key, heading]) => (
            <th key={key}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {subsets.map((subset) => (
          <tr key={subset.name}>
            <th scope="row">
              {subset.name || text.people.blank} <small>{format.number(subset.demand)}</small>
            </th>
            {shown.map(([key, , show, better]) => {
              const change = (subset[key] ?? 0) - (subset.today?.[key] ?? 0);
              return (
                <td key={key}>
                  {show(subset[key] ?? 0)}
                  {subset.today && (
                    <small class={change * better > 1e-9 ? "better" : ""}>
                      {format.signed(change, show)}
                    </small>
                  )}
                </td>
              );
            })}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
