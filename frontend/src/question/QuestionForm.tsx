import { api } from "../api/client";
import type { Model } from "../api/types";
import { attempt } from "../shell/notice";
import { ask, chooseWeight, type Session, solve } from "../shell/workspace";
import { text } from "../text";
import { distanceUnit } from "../text/format";
import { NumberField, SelectField } from "./fields";
import { requestOf } from "./question";

const models: Model[] = ["median", "cover"];

export function QuestionForm({ layer, question, scenario }: Session) {
  const words = text.question;
  const running = scenario?.state === "running";
  const named = (fields: typeof layer.fields) => fields.map(({ name }): [string, string] => [name, name]);
  const submit = (event: Event) => {
    event.preventDefault();
    void (running ? attempt(() => api.stop(scenario.id)) : solve(requestOf(question, layer.id)));
  };
  return (
    <form class="question" onSubmit={submit}>
      <fieldset disabled={running}>
        <legend>{words.title}</legend>
        <div class="models">
          {models.map((model) => (
            <label key={model}>
              <input
                type="radio"
                name="model"
                checked={question.model === model}
                onChange={() => ask({ model })}
              />
              {words.models[model].name}
              <span class="hint">{words.models[model].technical}</span>
            </label>
          ))}
        </div>
        <div class="fields">
          <NumberField
            label={words.sites}
            value={question.p}
            onValue={(p) => ask({ p })}
            min={1}
            max={layer.blocks}
            step={1}
            required
          />
          <NumberField
            label={words.radius}
            unit={distanceUnit(layer)}
            value={question.radius}
            onValue={(radius) => ask({ radius })}
            required={question.model === "cover"}
            placeholder={question.model === "cover" ? "" : words.optional}
          />
          <SelectField
            label={words.weight}
            value={question.weight}
            options={[
              ...named(layer.fields.filter((field) => field.total !== null)),
              ["none", words.noWeight],
            ]}
            onValue={(weight) => chooseWeight(layer.id, weight)}
          />
        </div>
        <p class="hint">{words.radiusHint[question.model]}</p>
        <details onInvalidCapture={(event) => event.currentTarget.setAttribute("open", "")}>
          <summary>{words.more}</summary>
          <div class="fields">
            <NumberField
              label={words.timeLimit}
              unit={text.units.seconds}
              value={question.timeLimit}
              onValue={(timeLimit) => ask({ timeLimit })}
              min={0.1}
              required
            />
            <NumberField
              label={words.gap}
              unit="%"
              placeholder={words.automatic}
              value={question.gapPercent}
              onValue={(gapPercent) => ask({ gapPercent })}
              max={100}
            />
            <SelectField
              label={words.id}
              value={question.id}
              options={[["", words.rowNumber], ...named(layer.fields)]}
              onValue={(id) => ask({ id })}
            />
          </div>
        </details>
      </fieldset>
      <button type="submit" class={running ? "wide" : "wide primary"}>
        {running ? words.stop : words.solve}
      </button>
    </form>
  );
}
