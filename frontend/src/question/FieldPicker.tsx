import { useId, useState } from "preact/hooks";
import type { Layer } from "../api/types";
import { text } from "../text";
import * as format from "../text/format";
import { say } from "../text/message";
import { Dialog } from "../ui/Dialog";
import { rankFields } from "./fields";

interface Props {
  label: string;
  layer: Layer;
  chosen: string[];
  /** Lets several be ticked. Otherwise one is taken, which may be "none". */
  several?: boolean;
  onChosen(names: string[]): void;
}

/** Picks fields of counts from a list that can be searched. */
export function FieldPicker(props: Props) {
  const { label, chosen } = props;
  const [open, setOpen] = useState(false);
  const id = useId();
  const names = chosen.map((name) => (name === "none" ? say("option.weight.none") : name));
  return (
    <div class="field">
      <span id={`${id}-label`}>{label}</span>
      <button
        id={id}
        type="button"
        class="picker one-line"
        aria-labelledby={`${id}-label ${id}`}
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
      >
        {names.join(", ") || text.reading.choose}
      </button>
      {open && <FieldList {...props} onClose={() => setOpen(false)} />}
    </div>
  );
}

function FieldList({ label, layer, chosen, several, onChosen, onClose }: Props & { onClose(): void }) {
  const [search, setSearch] = useState("");
  const words = text.fields;
  const matches = (name: string) => name.toLowerCase().includes(search.trim().toLowerCase());
  const ranks = rankFields(layer).map((fields) => fields.filter(({ name }) => matches(name)));
  const pick = (name: string) => {
    if (several)
      return onChosen(chosen.includes(name) ? chosen.filter((other) => other !== name) : [...chosen, name]);
    onChosen([name]);
    onClose();
  };
  const row = (name: string, shown: string, total: number | null) => (
    <button key={name} type="button" aria-pressed={chosen.includes(name)} onClick={() => pick(name)}>
      <span class="one-line">{shown}</span> <span class="hint">{format.number(total ?? 0)}</span>
    </button>
  );
  const takeFirst = (event: KeyboardEvent) => {
    const [first] = ranks.flat();
    if (event.key !== "Enter") return;
    event.preventDefault();
    if (first) pick(first.name);
  };
  return (
    <Dialog title={label} onClose={onClose}>
      <label class="field">
        <span>{words.search}</span>
        <input
          type="search"
          value={search}
          onInput={(event) => setSearch(event.currentTarget.value)}
          onKeyDown={takeFirst}
        />
      </label>
      <div class="field-list">
        {ranks.map(
          (fields, rank) =>
            fields.length > 0 && (
              <section key={rank}>
                <h3 class="hint">
                  {words.ranks[rank]} <span>{words.total}</span>
                </h3>
                {fields.map(({ name, total }) => row(name, name, total))}
              </section>
            ),
        )}
        {!several && <section>{row("none", say("option.weight.none"), layer.blocks)}</section>}
      </div>
    </Dialog>
  );
}
