import { signal } from "@preact/signals";
import { api } from "../api/client";
import type { Preferences } from "../api/types";
import { languages, text } from "../text";
import { Dialog } from "../ui/Dialog";
import { SelectField } from "../ui/fields";
import { change, workspace } from "./workspace";

const shown = signal(false);

export function openPreferences(): void {
  shown.value = true;
}

let saving: Promise<unknown> = Promise.resolve();

/** One change waits for the one before, which it would otherwise undo. */
function set(changes: Partial<Preferences>): void {
  saving = saving.then(() => {
    const current = workspace.value?.preferences;
    return current && change(() => api.setPreferences({ ...current, ...changes }));
  });
}

export function PreferencesDialog() {
  const current = workspace.value?.preferences;
  if (!shown.value || !current) return null;
  const words = text.preferences;
  const close = () => {
    shown.value = false;
  };
  return (
    <Dialog title={words.title} onClose={close}>
      <SelectField
        label={words.language}
        value={current.language}
        options={[
          ["", words.system],
          ...languages.map(({ locale, language }): [string, string] => [locale, language]),
        ]}
        onValue={(language) => set({ language })}
      />
      <SelectField
        label={words.units}
        value={current.miles ? "mi" : "km"}
        options={[
          ["km", words.kilometres],
          ["mi", words.miles],
        ]}
        onValue={(unit) => set({ miles: unit === "mi" })}
      />
      <SelectField
        label={words.theme}
        value={current.theme}
        options={[
          ["", words.system],
          ["light", words.light],
          ["dark", words.dark],
        ]}
        onValue={(theme) => set({ theme })}
      />
    </Dialog>
  );
}
