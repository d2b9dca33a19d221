import { useState } from "preact/hooks";
import { modelOf, options } from "../api/catalog";
import { api } from "../api/client";
import type { Entry } from "../api/types";
import { draftOf } from "../question/question";
import { saveStudy } from "../share/save";
import { attempt, notify } from "../shell/notice";
import { change, pose, session } from "../shell/workspace";
import { text } from "../text";
import { Dialog } from "../ui/Dialog";
import { Menu } from "../ui/Menu";
import { show, tab } from "./store";

/** Puts a scenario's question back in the form, map edits included. */
export async function reuse({ id, request }: Entry): Promise<void> {
  if (!session.value) return;
  const { layer, question } = session.value;
  const draft = draftOf({ request, sweep: {} }, layer);
  // What this model does not use stays as it was typed.
  for (const option of options) {
    if (!option.models.includes(modelOf(request).name)) draft.typed[option.key] = question.typed[option.key];
  }
  await pose(draft);
  show(id);
  tab.value = "plan";
}

export function ScenarioMenu({ entry }: { entry: Entry }) {
  const words = text.scenarios;
  const [name, setName] = useState<string | null>(null);
  const [line, setLine] = useState<{ command: string; needs_save: boolean } | null>(null);
  const readCommand = () => attempt(async () => setLine(await api.command(entry.id)));
  const remove = () =>
    change(async () => {
      await api.remove(entry.id);
      tab.value = "scenarios"; // Where Undo is.
    });
  const finished = entry.summary !== null;
  return (
    <>
      <Menu
        label={words.actions(entry.name)}
        items={[
          [words.reuse, () => reuse(entry)],
          [words.rename, () => setName(entry.name)],
          finished && [words.duplicate, () => change(async () => show((await api.duplicate(entry.id)).id))],
          finished && [words.command, readCommand],
          [words.remove, remove],
        ]}
      />
      {name !== null && (
        <Dialog
          title={words.renameTitle}
          action={words.renameAction}
          onClose={() => setName(null)}
          onSubmit={() => change(() => api.rename(entry.id, name))}
        >
          <label class="field">
            <span>{words.name}</span>
            <input
              required
              maxLength={200}
              value={name}
              onFocus={(event) => event.currentTarget.select()}
              onInput={(event) => setName(event.currentTarget.value)}
            />
          </label>
        </Dialog>
      )}
      {line && (
        <Dialog
          title={words.commandTitle}
          action={words.copy}
          onClose={() => setLine(null)}
          onSubmit={(form) => copy(form, line.command)}
        >
          <textarea readOnly rows={4} aria-label={words.commandTitle} value={line.command} />
          <p class="hint">{words.commandHint}</p>
          {line.needs_save && (
            <p class="warning">
              {words.needsSave}{" "}
              <button type="button" class="link" onClick={() => saveStudy().then(readCommand)}>
                {text.file.save}
              </button>
            </p>
          )}
        </Dialog>
      )}
    </>
  );
}

function copy(form: HTMLFormElement, command: string): Promise<void> {
  // The window's own URL scheme is not a secure context everywhere, and may lack the clipboard API.
  form.querySelector("textarea")?.select();
  const copied = document.execCommand("copy");
  return attempt(async () => {
    if (!copied) await navigator.clipboard.writeText(command);
    notify(text.scenarios.copied);
  });
}
