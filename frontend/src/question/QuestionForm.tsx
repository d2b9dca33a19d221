import { modelOf, models } from "../api/catalog";
import { api, Refusal } from "../api/client";
import type { Advice, Message, ModelInfo } from "../api/types";
import { chosenId, entries, isBusy, solve } from "../scenarios/store";
import { ask, change, pose, type Session } from "../shell/workspace";
import { text } from "../text";
import * as format from "../text/format";
import { labelOf, print, say, sayIfKnown } from "../text/message";
import { SelectField } from "../ui/fields";
import { Segmented } from "../ui/Segmented";
import { useAnswer } from "../ui/useAnswer";
import { Constraints, KeepPicker, LayerPicker } from "./Constraints";
import { FieldPicker } from "./FieldPicker";
import { FormNotes, type Note, Notes, Section } from "./notes";
import { OptionFields, offered, summaryOf } from "./OptionField";
import { settingsOf } from "./question";
import { requestsOf } from "./requests";
import { TravelFields } from "./TravelFields";

export function QuestionForm(session: Session) {
  const { layer, question } = session;
  const model = modelOf(question);
  const words = text.question;
  const requests = requestsOf(settingsOf(question, layer));
  const last = requests.at(-1);
  const advice = useAnswer(last ? JSON.stringify(last) : null, async () => last && api.advice(last), 200);

  const shown = offered(session);
  const note = (message: Message, isMistake: boolean): Note => {
    const at = shown.find(({ key }) => key === message.option)?.key ?? "";
    return { at, message, isMistake };
  };
  const notes = (advice.value?.messages ?? []).map((warning) => note(warning, false));
  if (advice.error instanceof Refusal) notes.push(note(advice.error.failure, true));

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
      <FormNotes.Provider value={notes}>
        <fieldset>
          <legend>{words.title}</legend>
          <ModelPicker chosen={model} />
          <Notes at="model" />
          <div class="fields two">
            <OptionFields {...session} group="question" />
            <FieldPicker
              label={labelOf("weight")}
              layer={layer}
              chosen={[question.weight ?? "none"]}
              onChosen={([weight = "none"]) => chooseWeight(weight)}
            />
            <Notes at="weight" />
            <Notes at="bad_weights" />
          </div>
          {shown.some(({ key }) => key === "competitors") && (
            <LayerPicker {...session} option="competitors" />
          )}
          <p class="hint">
            {question.existing && model.name === "median"
              ? words.onTop
              : say(`model.${modelOf(last ?? question).words}.hint`)}
          </p>
          <TravelFields {...session} />
          <Constraints {...session} />
          <Section group="rules" title={words.rules} hint={summaryOf("rules", session)}>
            <div class="fields two">
              <OptionFields {...session} group="rules" />
            </div>
            {last?.close !== undefined && <KeepPicker {...session} />}
          </Section>
          {shown.some(({ group }) => group === "limits") && (
            <Section group="limits" title={words.limits} hint={summaryOf("limits", session)}>
              <div class="fields two">
                <OptionFields {...session} group="limits" />
              </div>
            </Section>
          )}
          <MethodFields {...session} />
          {advice.value && <Recommendation {...advice.value} />}
          <Notes at="" />
        </fieldset>
      </FormNotes.Provider>
      {entries.value.some(isBusy) ? (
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

function ModelPicker({ chosen }: { chosen: ModelInfo }) {
  const choose = (model?: ModelInfo) => ask({ model: model?.name, method: undefined, clusters: undefined });
  const purposes = [...new Set(models.map(({ purpose }) => purpose))];
  return (
    <div class="models">
      <Segmented
        label={text.question.purpose}
        value={chosen.purpose}
        options={purposes.map((purpose) => [purpose, say(`name.purpose.${purpose}`)])}
        onValue={(wanted) =>
          wanted !== chosen.purpose && choose(models.find(({ purpose }) => purpose === wanted))
        }
      />
      {models
        .filter(({ purpose }) => purpose === chosen.purpose)
        .map((model) => (
          <label key={model.name} title={say(`model.${model.name}.technical`)}>
            <input
              type="radio"
              name="model"
              checked={model.name === chosen.name}
              onChange={() => choose(model)}
            />
            {say(`model.${model.name}`)}
          </label>
        ))}
    </div>
  );
}

function Recommendation({ method, why }: Advice) {
  const name = say(`option.method.${method}`);
  return (
    <details class="hint advice">
      <summary>{text.question.advice(sayIfKnown(`option.method.${method}.plain`) ?? name)}</summary>
      {why && `${name}. ${print(why)}`}
    </details>
  );
}

function MethodFields(session: Session) {
  const { question } = session;
  const named = (method: string): [string, string] => [method, say(`option.method.${method}`)];
  return (
    <Section
      group="method"
      title={text.question.more}
      hint={question.method ? named(question.method)[1] : ""}
    >
      <div class="fields two">
        <OptionFields {...session} group="method" />
        <SelectField
          label={labelOf("method")}
          value={question.method ?? ""}
          options={[["", say("option.method.default")], ...modelOf(question).methods.map(named)]}
          onValue={(method) => ask({ method: method || undefined, clusters: undefined })}
        />
        <Notes at="method" />
      </div>
    </Section>
  );
}
