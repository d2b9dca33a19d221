import { OpenButton } from "../open/OpenButton";
import { ask, type Session, session, study } from "../shell/workspace";
import { text } from "../text";
import * as format from "../text/format";
import { typeNumber } from "../text/typed";
import { choices, NumberField, SelectField } from "../ui/fields";
import type { Question } from "./question";
import { typedField } from "./typedField";

/** A length typed in one unit means nothing in another, so a change of unit starts from a short walk. */
function askInUnit(changes: Partial<Question>): void {
  if (!session.value) return;
  const { layer, question } = session.value;
  const after = format.measured(layer, { ...question, ...changes });
  ask(changes);
  if (after.distance_unit === format.measured(layer, question).distance_unit) return;
  const walk = { min: 10, m: format.typedUnit(after).length > 1 ? 0.5 : 800, units: 0 }[after.distance_unit];
  ask({
    typed: {
      ...question.typed,
      radius: walk && question.typed.radius ? typeNumber(walk) : "",
      maxDistance: "",
    },
  });
}

/** A table with more has a column for each site, and none to choose. */
const mostLongColumns = 30;
const timeUnits = ["s", "min", "h"];
const inTableUnit = (unit?: string): Partial<Question> => ({
  matrix_unit: unit || undefined,
  minutes: timeUnits.includes(unit ?? "") || undefined,
});

function follow(key: string): void {
  const { kind, units } = study.value?.networks[key] ?? {};
  const { travel = "walk", minutes, skip_unreachable, skip_islands } = session.value?.question ?? {};
  askInUnit({
    streets: kind === "streets" ? key : undefined,
    travel: kind === "streets" ? travel : undefined,
    matrix: kind === "matrix" ? key : undefined,
    matrix_columns: undefined,
    ...inTableUnit(units?.[""]),
    ...(kind === "streets" && { minutes }),
    skip_unreachable: kind && skip_unreachable,
    skip_islands: kind && skip_islands,
  });
}

export function TravelFields({ layer, question }: Session) {
  const words = text.travel;
  const networks = study.value?.networks ?? {};
  const key = question.streets ?? question.matrix ?? "";
  const network = networks[key];
  const modes: Record<string, string> = words.modes;
  const columns = question.matrix_columns ?? ["", "", ""];
  const setColumn = (at: number, name: string) => {
    const named = columns.map((old, k) => (k === at ? name : old));
    ask({ matrix_columns: named.some(Boolean) ? named : undefined });
    if (at === 2) askInUnit(inTableUnit(network?.units?.[name]));
  };
  return (
    <details class="constraints" onInvalidCapture={(event) => event.currentTarget.setAttribute("open", "")}>
      <summary>
        {words.title}
        <span class="hint">{modes[question.travel ?? ""] ?? network?.name ?? words.straight}</span>
      </summary>
      <SelectField
        label={words.follow}
        value={key}
        options={[
          ["", words.straight],
          ...Object.entries(networks).map(([id, { name }]): [string, string] => [id, name]),
        ]}
        onValue={follow}
      />
      <div class="fields two">
        <OpenButton target="streets" label={words.addStreets} onOpened={follow} />
        <OpenButton target="matrix" label={words.addMatrix} onOpened={follow} />
      </div>
      {!network && <p class="hint">{words.hint}</p>}
      {network && (
        <div class="fields two">
          {question.streets && (
            <SelectField
              label={words.mode}
              value={question.travel ?? "walk"}
              options={Object.entries(modes)}
              onValue={(travel) => ask({ travel })}
            />
          )}
          {question.streets ? (
            <>
              <SelectField
                label={words.unit}
                value={question.minutes ? "min" : ""}
                options={[
                  ["", words.distance(format.typedUnit(layer).name)],
                  ["min", words.minutes],
                ]}
                onValue={(unit) => askInUnit({ minutes: unit ? true : undefined })}
              />
              <NumberField
                {...typedField(question.typed, "snap", "number")}
                unit={layer.distance_unit === "m" ? "m" : undefined}
                placeholder={text.question.optional}
              />
            </>
          ) : (
            <>
              <SelectField
                label={words.tableUnit}
                value={question.matrix_unit ?? (question.minutes ? "min" : "")}
                options={[["", words.ownUnit], ...Object.entries(words.tableUnits)]}
                onValue={(unit) => askInUnit(inTableUnit(unit))}
              />
              <NumberField
                {...typedField(question.typed, "noRoute", "code")}
                placeholder={text.question.optional}
              />
            </>
          )}
          {question.streets && question.minutes && (
            <NumberField
              {...typedField(question.typed, "speed", "number")}
              unit="km/h"
              placeholder={text.question.automatic}
            />
          )}
          {question.matrix &&
            network.columns.length <= mostLongColumns &&
            words.columns.map((label, k) => (
              <SelectField
                key={label}
                label={label}
                value={columns[k] ?? ""}
                options={[["", text.reading.automatic], ...choices(network.columns)]}
                onValue={(name) => setColumn(k, name)}
              />
            ))}
        </div>
      )}
      {network &&
        (["skip_unreachable", "skip_islands"] as const).map((option) => (
          <label class="tick" key={option}>
            <input
              type="checkbox"
              checked={question[option] ?? false}
              onChange={(event) => ask({ [option]: event.currentTarget.checked || undefined })}
            />
            {words.skip[option]}
          </label>
        ))}
    </details>
  );
}
