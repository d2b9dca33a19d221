import { api } from "../api/client";
import type { Model } from "../api/types";
import { chosenId, entries, isBusy, solve } from "../scenarios/store";
import { ask, change, pose, type Session, workspace } from "../shell/workspace";
import { inWords, text } from "../text";
import * as format from "../text/format";
import { NumberField, SelectField } from "../ui/fields";
import { useAnswer } from "../ui/useAnswer";
import { Constraints, candidatesOf } from "./Constraints";
import { Limits } from "./Limits";
import { isCovering, pricedUnit, requestsOf, settingsOf, type Typed } from "./question";
import { TravelFields } from "./TravelFields";
import { numeric, typedField } from "./typedField";

const models: Model[] = ["median", "cover", "cover-all", "center", "fixed-cost"];

export function QuestionForm(session: Session) {
  const { question } = session;
  const layer = format.measured(session.layer, question);
  const { model, typed } = question;
  const words = text.question;
  const methods = workspace.value?.methods ?? {};
  const running = entries.value.some(isBusy);
  const requests = requestsOf(settingsOf(question, layer));
  const last = requests.at(-1);
  const advice = useAnswer(last ? JSON.stringify(last) : null, async () => last && api.advice(last), 200);

  const field = (key: keyof Typed, kind: "counts" | "list" | "number") => typedField(typed, key, kind);
  const submit = (event: Event) => {
    event.preventDefault();
    void solve();
  };
  const chooseWeight = async (weight: string) => {
    await pose({ ...question, weight, bad_weights: undefined });
    chosenId.value = null; // So that the map shows the new demand.
  };

  return (
    <form class="question" onSubmit={submit}>
      <fieldset>
        <legend>{words.title}</legend>
        <div class="models">
          {models
            .filter((offered) => methods[offered])
            .map((offered) => (
              <label key={offered}>
                <input
                  type="radio"
                  name="model"
                  checked={model === offered}
                  onChange={() => ask({ model: offered, method: undefined, clusters: undefined })}
                />
                {words.models[offered].name}
                <span class="hint">{words.models[offered].technical}</span>
              </label>
            ))}
        </div>
        {model === "fixed-cost" && (
          <div class="fields two">
            {!question.opening_cost && <NumberField {...field("openingCost", "list")} required />}
            <NumberField
              {...field("travelCost", "number")}
              label={words.travelCost(pricedUnit(layer).name)}
              required
            />
          </div>
        )}
        <div class="fields">
          {model === "fixed-cost" ? (
            <SelectField
              label={words.costField}
              value={question.opening_cost ?? ""}
              options={[["", words.sameCost], ...numeric(candidatesOf(session).fields)]}
              onValue={(name) => ask({ opening_cost: name || undefined })}
            />
          ) : model === "cover-all" ? (
            <NumberField {...field("share", "number")} unit="%" placeholder="100" />
          ) : (
            <NumberField {...field("p", "counts")} required />
          )}
          <NumberField
            {...field("radius", "list")}
            unit={format.typedUnit(layer).name}
            required={isCovering(model)}
            placeholder={isCovering(model) ? "" : words.optional}
          />
          <SelectField
            label={words.weight}
            value={question.weight ?? "none"}
            options={[...numeric(layer.fields), ["none", words.noWeight]]}
            onValue={chooseWeight}
          />
        </div>
        <p class="hint">{question.existing && last?.p !== undefined ? words.onTop : words.hints[model]}</p>
        <TravelFields {...session} />
        <Constraints {...session} />
        <Limits {...session} />
        <details onInvalidCapture={(event) => event.currentTarget.setAttribute("open", "")}>
          <summary>
            {words.more}
            {question.method && <span class="hint">{words.methodName(question.method)}</span>}
          </summary>
          <div class="fields">
            <NumberField {...field("timeLimit", "number")} unit="s" required />
            <NumberField {...field("gapPercent", "number")} unit="%" placeholder={words.automatic} />
            <SelectField
              label={words.method}
              value={question.method ?? ""}
              options={[
                ["", words.recommended],
                ...(methods[model] ?? []).map((m): [string, string] => [m, words.methodName(m)]),
              ]}
              onValue={(method) => ask({ method: method || undefined, clusters: undefined })}
            />
          </div>
        </details>
        {advice.value && (
          <p class="hint advice">
            {words.advice(
              advice.value.method,
              advice.value.reason,
              format.number(Math.round(advice.value.points_per_site)),
            )}
          </p>
        )}
        {[...(advice.value?.warnings ?? []), advice.error].map(
          (warning) =>
            warning && (
              <p class="warning" key={warning}>
                {inWords(warning)}
              </p>
            ),
        )}
      </fieldset>
      {running ? (
        <button type="button" class="wide" onClick={() => change(api.stopAll)}>
          {words.stop}
        </button>
      ) : (
        <button type="submit" class="wide primary">
          {requests.length > 1 ? words.solveMany(format.number(requests.length)) : words.solve}
        </button>
      )}
    </form>
  );
}
