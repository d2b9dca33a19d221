import { options } from "../api/catalog";
import { OpenButton } from "../open/OpenButton";
import { isEdited } from "../scenarios/names";
import { ask, type Session, study } from "../shell/workspace";
import { text } from "../text";
import * as format from "../text/format";
import { labelOf } from "../text/message";
import { SelectField } from "../ui/fields";
import { Notes, Section } from "./notes";
import { layerOf, OptionFields } from "./OptionField";

export function Constraints(session: Session) {
  const { question } = session;
  const words = text.constraints;
  const counts = [
    [question.existing && layerOf("existing", session).blocks, words.counts.existing],
    [question.candidates && layerOf("candidates", session).blocks, words.counts.candidates],
    [question.pin?.length, words.counts.pinned],
    [(question.forbid?.length ?? 0) + (question.forbid_areas?.length ?? 0), words.counts.forbidden],
    [question.added?.length, words.counts.added],
  ] as const;
  const hint = counts.flatMap(([count, say]) => (count ? say(format.number(Number(count))) : [])).join(" · ");
  return (
    <Section group="sites" title={words.title} hint={hint}>
      <LayerPicker {...session} option="existing" />
      <LayerPicker {...session} option="candidates" />
      <div class="fields two">
        <OptionFields {...session} group="sites" />
      </div>
      {isEdited(question) ? <EditList {...session} /> : <p class="hint">{words.useMap}</p>}
    </Section>
  );
}

function LayerPicker({ option, question }: Session & { option: "existing" | "candidates" }) {
  const words = text.constraints;
  const layers = study.value?.layers ?? [];
  const choose = (id: string) => {
    const itsFields = options.filter(({ field_of }) => field_of === option);
    ask({ [option]: id || undefined, ...Object.fromEntries(itsFields.map(({ key }) => [key, undefined])) });
  };
  return (
    <>
      <div class="layer-picker">
        <SelectField
          label={labelOf(option)}
          value={question[option] ?? ""}
          options={[["", words[option].none], ...layers.map(({ id, name }): [string, string] => [id, name])]}
          onValue={choose}
        />
        <OpenButton target="layers" label={words.add} title={words[option].add} onOpened={choose} />
      </div>
      <Notes at={option} />
    </>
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
