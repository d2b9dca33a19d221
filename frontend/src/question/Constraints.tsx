import { options } from "../api/catalog";
import { api } from "../api/client";
import { OpenButton } from "../open/OpenButton";
import { SitesFromStreets } from "../open/SitesFromStreets";
import { isEdited } from "../scenarios/names";
import { ask, type Session, study } from "../shell/workspace";
import { text } from "../text";
import * as format from "../text/format";
import { labelOf } from "../text/message";
import { choices, SelectField } from "../ui/fields";
import { useAnswer } from "../ui/useAnswer";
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

export function LayerPicker({
  option,
  question,
}: Session & { option: "existing" | "candidates" | "competitors" }) {
  const words = text.constraints;
  const layers = study.value?.layers ?? [];
  const choose = (id: string) => {
    const itsFields = options.filter(({ field_of }) => field_of === option);
    if (option === "existing") ask({ keep: undefined });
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
      <SitesFromStreets onOpened={choose} />
      <Notes at={option} />
    </>
  );
}

const without = (ids: string[], id: string) => ids.filter((other) => other !== id);

const chip = (kind: string, label: string, remove: () => void) => (
  <li key={label} class={kind}>
    <span class="one-line">{label}</span>
    <button type="button" aria-label={text.constraints.remove(label)} onClick={remove}>
      ×
    </button>
  </li>
);

/** The existing facilities that may not close. */
export function KeepPicker({ question }: Session) {
  const { existing = "", existing_id, keep = [] } = question;
  const ids =
    useAnswer(`${existing} ${existing_id}`, () => api.places(existing, existing_id)).value?.ids ?? [];
  return (
    <>
      <SelectField
        label={labelOf("keep")}
        value=""
        options={[["", text.reading.choose], ...choices(ids.filter((id) => !keep.includes(id)))]}
        onValue={(id) => ask({ keep: [...keep, id] })}
      />
      <ul class="chips">{keep.map((id) => chip("pinned", id, () => ask({ keep: without(keep, id) })))}</ul>
      <Notes at="keep" />
    </>
  );
}

function EditList({ question }: Session) {
  const words = text.constraints;
  const { pin = [], forbid = [], forbid_areas = [], added = [] } = question;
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
