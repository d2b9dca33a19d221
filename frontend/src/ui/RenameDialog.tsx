import { useState } from "preact/hooks";
import { text } from "../text";
import { Dialog } from "./Dialog";

interface Props {
  title: string;
  name: string;
  /** Given a hint about it, the name may be left empty. */
  ifEmpty?: string;
  onName(name: string): unknown;
  onClose(): void;
}

export function RenameDialog({ title, name, ifEmpty, onName, onClose }: Props) {
  const [typed, setTyped] = useState(name);
  return (
    <Dialog
      title={title}
      action={text.scenarios.renameAction}
      onClose={onClose}
      onSubmit={() => onName(typed)}
    >
      <label class="field">
        <span>{text.scenarios.name}</span>
        <input
          required={!ifEmpty}
          maxLength={200}
          value={typed}
          onFocus={(event) => event.currentTarget.select()}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
      </label>
      {ifEmpty && <p class="hint">{ifEmpty}</p>}
    </Dialog>
  );
}
