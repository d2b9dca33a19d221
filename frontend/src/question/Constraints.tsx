import type { Layer } from "../api/types";
import { OpenButton } from "../open/OpenButton";
import { isEdited } from "../scenarios/names";
import { ask, type Session, study } from "../shell/workspace";
import { text } from "../text";
import * as format from "../text/format";
import { SelectField } from "../ui/fields";

export const candidatesOf = ({ layer, question }: Session): Layer =>
  study.value?.layers.find(({ id }) => id === question.candidates) ?? layer;

// Pins name candidates, so they mean nothing once the candidates or their names change.
const unmarked = { pin: undefined, forbid: undefined };
const idOptions = ({ fields }: Layer): [string, string][] => [
  ["", text.constraints.rowNumber],
  ...fields.map(({ name }): [string, string] => [name, name]),
];

export function Constraints(session: Session) {
  const { layer, question } = session;
  const words = text.constraints;
  const layers = study.value?.layers ?? [];
  const existing = layers.find(({ id }) => id === question.existing);
  const picker = (role: "existing" | "candidates", choose: (id?: string) => void) => (
    <div class="layer-picker">
      <SelectField
        label={words[role].label}
        value={question[role] ?? ""}
        options={[["", words[role].none], ...layers.map(({ id, name }): [string, string] => [id, name])]}
        onValue={(id) => choose(id || undefined)}
      />
      <OpenButton target="layers" label={words.add} title={words[role].add} onOpened={choose} />
    </div>
  );
  const counts = [
    [existing?.blocks, words.counts.existing],
    [question.candidates && candidatesOf(session).blocks, words.counts.candidates],
    [question.pin?.length, words.counts.pinned],
    [(question.forbid?.length ?? 0) + (question.forbid_areas?.length ?? 0), words.counts.forbidden],
    [question.added?.length, words.counts.added],
  ] as const;
  return (
    <details class="constraints">
      <summary>
        {words.title}
        <span class="hint">
          {counts.flatMap(([count, say]) => (count ? say(format.number(Number(count))) : [])).join(" · ")}
        </span>
      </summary>
      {picker("existing", (id) =>
        ask({ existing: id, existing_id: undefined, existing_capacity: undefined }),
      )}
      {picker("candidates", (id) =>
        ask({ candidates: id, candidate_id: undefined, opening_cost: undefined, ...unmarked }),
      )}
      <div class="fields two">
        <SelectField
          label={words.id}
          value={question.id ?? ""}
          options={idOptions(layer)}
          onValue={(id) => ask({ id: id || undefined, ...(question.candidates ? {} : unmarked) })}
        />
        {question.candidates && (
          <SelectField
            label={words.candidateId}
            value={question.candidate_id ?? ""}
            options={idOptions(candidatesOf(session))}
            onValue={(id) => ask({ candidate_id: id || undefined, ...unmarked })}
          />
        )}
        {existing && (
          <SelectField
            label={words.existingId}
            value={question.existing_id ?? ""}
            options={idOptions(existing)}
            onValue={(id) => ask({ existing_id: id || undefined })}
          />
        )}
      </div>
      {isEdited(question) ? <EditList {...session} /> : <p class="hint">{words.useMap}</p>}
    </details>
  );
}

function EditList({ question }: Session) {
  const words = text.constraints;
  const { pin = [], forbid = [], forbid_areas = [], added = [] } = question;
  const without = (ids: string[], id: string) => ids.filter((other) => other !== id);
  const chip = (kind: string, label: string, remove: () => void) => (
    <li key={label} class={kind}>
      <span class="one-line">{label}</span>
      <button type="button" aria-label={words.remove(label)} onClick={remove}>
        ×
      </button>
    </li>
  );
  return (
    <ul class="chips">
      {pin.map((id) => chip("pinned", words.pinned(id), () => ask({ pin: without(pin, id) })))}
      {forbid.map((id) => chip("forbidden", words.forbidden(id), () => ask({ forbid: without(forbid, id) })))}
      {forbid_areas.map((area, k) =>
        chip("forbidden", words.area(format.number(k + 1)), () =>
          ask({ forbid_areas: forbid_areas.filter((other) => other !== area) }),
        ),
      )}
      {added.map(({ id }) =>
        chip("added", words.added(id), () =>
          ask({
            added: added.filter((site) => site.id !== id),
            pin: without(pin, id),
            forbid: without(forbid, id),
          }),
        ),
      )}
    </ul>
  );
}
