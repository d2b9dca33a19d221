import { useRef, useState } from "preact/hooks";
import { api, type Reading } from "../api/client";
import type { Draft, Preview } from "../api/types";
import { report } from "../shell/notice";
import { draft, open } from "../shell/workspace";
import { text } from "../text";
import * as format from "../text/format";
import { sentence } from "../text/message";
import { Dialog } from "../ui/Dialog";
import { useAnswer } from "../ui/useAnswer";
import { JoinFields } from "./JoinFields";
import { ReadingFields } from "./ReadingFields";

/** Shows how a file is being read, and lets the planner correct it before anything changes. */
export function ReadingDialog({
  id,
  name,
  target,
  options,
  onOpened,
}: Draft & { onOpened?(id: string): void }) {
  const words = text.reading;
  const [how, setHow] = useState<Reading>({ options });
  const accepted = useRef(false);
  const asked = JSON.stringify(how);
  const { value: preview, error } = useAnswer(
    asked,
    async () => ({ ...(await api.preview(id, how)), asked }),
    150,
  );
  const needs: Record<string, string> = words.needs;
  const problem =
    error?.message ?? needs[preview?.needs ?? ""] ?? (preview?.fault ? sentence(preview.fault) : "");
  const accept = () => {
    accepted.current = true;
    void open(() => api.acceptDraft(id, { ...how, on: preview?.join?.on }), onOpened);
  };
  const close = () => {
    if (draft.value?.id === id) draft.value = null;
    if (!accepted.current) api.dropDraft(id).catch(report);
  };
  return (
    <Dialog
      class="reading"
      title={(target === "join" ? words.joinTitle : words.title)(name)}
      action={target === "join" ? words.joinAction : words.action}
      blocked={preview?.asked !== asked || problem !== ""}
      onSubmit={accept}
      onClose={close}
    >
      <ReadingFields
        preview={preview}
        options={how.options}
        placed={target === "study" || target === "layers"}
        cuttable={target === "study"}
        onOptions={(options) =>
          setHow({ options, on: options.layer === how.options.layer ? how.on : undefined })
        }
      />
      {preview?.join && (
        <JoinFields
          join={preview.join}
          on={how.on ?? preview.join.on}
          columns={preview.columns}
          onChoice={(on) => setHow({ ...how, on })}
        />
      )}
      <div aria-live="polite">
        {(problem ? [problem] : (preview?.messages.map(sentence) ?? [])).map((warning) => (
          <p class="warning" key={warning}>
            {warning}
          </p>
        ))}
      </div>
      {preview && preview.columns.length > 0 && <FirstRows {...preview} />}
    </Dialog>
  );
}

function FirstRows({ columns, rows, features, xy }: Preview) {
  const title = text.reading.rows(format.number(rows.length), format.number(features));
  return (
    <>
      <p class="hint">{title}</p>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it */}
      <section class="first-rows" tabIndex={0} aria-label={title}>
        <table>
          <thead>
            <tr>
              {columns.map((column) => (
                <th key={column} class={xy.includes(column) ? "position" : undefined}>
                  {column}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, k) => (
              <tr key={k}>
                {row.map((cell, column) => (
                  <td key={column}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
    </>
  );
}
