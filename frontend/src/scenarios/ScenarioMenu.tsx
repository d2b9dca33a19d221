import { useState } from "preact/hooks";
import { modelOf, options } from "../api/catalog";
import { api } from "../api/client";
import type { Entry } from "../api/types";
import { draftOf } from "../question/question";
import { saveStudy } from "../share/save";
import { attempt, notify } from "../shell/notice";
import { change, pose, session } from "../shell/workspace";
import { text } from "../text";
import { copy } from "../ui/clipboard";
import { Dialog } from "../ui/Dialog";
import { Menu } from "../ui/Menu";
import { RenameDialog } from "../ui/RenameDialog";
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
  await pose({ ...draft, groups: question.groups, by: question.by });
  show(id);
  tab.value = "plan";
}

export function ScenarioMenu({ entry }: { entry: Entry }) {
  const words = text.scenarios;
  const [renaming, setRenaming] = useState(false);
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
          [words.rename, () => setRenaming(true)],
          finished && [words.duplicate, () => change(async () => show((await api.duplicate(entry.id)).id))],
          finished && [words.command, readCommand],
          [words.remove, remove],
        ]}
      />
      {renaming && (
        <RenameDialog
          title={words.renameTitle}
          name={entry.name}
          onName={(name) => change(() => api.rename(entry.id, name))}
          onClose={() => setRenaming(false)}
        />
      )}
      {line && (
        <Dialog
          title={words.commandTitle}
          action={words.copy}
          onClose={() => setLine(null)}
          onSubmit={() => attempt(() => copy(line.command).then(() => notify(words.copied)))}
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
