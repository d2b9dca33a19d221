import { modelOf, models } from "../api/catalog";
import { api, Refusal } from "../api/client";
import type { Message } from "../api/types";
import { chosenId, entries, isBusy, solve } from "../scenarios/store";
import { ask, change, pose, type Session } from "../shell/workspace";
import { text } from "../text";
import * as format from "../text/format";
import { labelOf, print, say } from "../text/message";
import { SelectField } from "../ui/fields";
import { useAnswer } from "../ui/useAnswer";
import { Constraints } from "./Constraints";
import { FormNotes, type Note, Notes, Section } from "./notes";
import { numeric, OptionFields, offered, summaryOf } from "./OptionField";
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
          <ModelPicker chosen={model.name} />
          <Notes at="model" />
          <div class="fields two">
            <OptionFields {...session} group="question" />
            <SelectField
              label={labelOf("weight")}
              value={question.weight ?? "none"}
              options={[...numeric(layer.fields), ["none", say("option.weight.none")]]}
              onValue={chooseWeight}
            />
            <Notes at="weight" />
            <Notes at="bad_weights" />
          </div>
          <p class="hint">
            {question.existing && last?.p !== undefined ? words.onTop : say(`model.${model.name}.hint`)}
          </p>
          <TravelFields {...session} />
          <Constraints {...session} />
          {shown.some(({ group }) => group === "limits") && (
            <Section group="limits" title={words.limits} hint={summaryOf("limits", session)}>
              <div class="fields two">
                <OptionFields {...session} group="limits" />
              </div>
            </Section>
          )}
          <MethodFields {...session} />
          {advice.value?.why && (
            <p class="hint advice">
              {words.advice(say(`option.method.${advice.value.method}`), print(advice.value.why))}
            </p>
          )}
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

function ModelPicker({ chosen }: { chosen: string }) {
  return (
    <div class="models">
      {models.map(({ name }) => (
        <label key={name}>
          <input
            type="radio"
            name="model"
            checked={name === chosen}
            onChange={() => ask({ model: name, method: undefined, clusters: undefined })}
          />
          {say(`model.${name}`)}
          <span class="hint">{say(`model.${name}.technical`)}</span>
        </label>
      ))}
    </div>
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
