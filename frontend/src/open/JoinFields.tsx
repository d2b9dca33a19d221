import type { JoinOn, JoinPreview, Unmatched } from "../api/types";
import { study } from "../shell/workspace";
import { text } from "../text";
import * as format from "../text/format";
import { labelOf } from "../text/message";
import { choices, SelectField } from "../ui/fields";

interface Props {
  join: JoinPreview;
  on: JoinOn;
  columns: string[];
  onChoice(on: JoinOn): void;
}

export function JoinFields({ join, on, columns, onChoice }: Props) {
  const words = text.reading;
  const fields = study.value?.blocks.fields.map(({ name }) => name) ?? [];
  return (
    <>
      <div class="fields">
        <SelectField
          label={words.layerId}
          value={on.layer}
          options={[["", words.choose], ...choices(fields)]}
          onValue={(layer) => onChoice({ ...on, layer })}
        />
        <SelectField
          label={labelOf("join_on")}
          value={on.table}
          options={[["", words.choose], ...choices(columns)]}
          onValue={(table) => onChoice({ ...on, table })}
        />
      </div>
      {join.matched > 0 && (
        <>
          <p>{words.matched(format.number(join.matched))}</p>
          <Leftovers rows={join.unmatched_features} say={words.noRow} />
          <Leftovers rows={join.unmatched_rows} say={words.noBlock} />
        </>
      )}
    </>
  );
}

function Leftovers({ rows, say }: { rows: Unmatched[]; say(count: string): string }) {
  if (rows.length === 0) return null;
  return (
    <details class="warning" open={rows.length <= 10}>
      <summary>{say(format.number(rows.length))}</summary>
      {rows.map(({ row, id }) => text.reading.unmatched(id, String(row))).join(", ")}
    </details>
  );
}
