import { modelOf } from "../api/catalog";
import { api } from "../api/client";
import type { Result } from "../api/types";
import { pricedUnit, settingsOf } from "../question/question";
import { isToday, requestsOf, sameQuestion } from "../question/requests";
import { reuse, ScenarioMenu } from "../scenarios/ScenarioMenu";
import { baselineOf, isBusy, type Scenario } from "../scenarios/store";
import { change, type Session } from "../shell/workspace";
import { text } from "../text";
import * as format from "../text/format";
import { say, sentence } from "../text/message";
import { Sentence } from "../ui/Sentence";
import type { SiteFocus } from "./focus";
import { Islands, Stranded } from "./Stranded";
import { difference, guarantee, summarise } from "./summary";

/** The result in a sentence, and how sure it is. */
export function Answer({
  layer: blocks,
  question,
  scenario,
  focus,
}: Session & { scenario: Scenario | null; focus: SiteFocus }) {
  if (!scenario) {
    return (
      <section class="answer empty" aria-label={text.result.title}>
        <p>{text.result.none}</p>
      </section>
    );
  }
  const { result, request } = scenario;
  const layer = format.measured(blocks, request);
  const busy = isBusy(scenario);
  const asked = requestsOf(settingsOf(question, blocks)).some((other) => sameQuestion(request, other));
  const today = !isToday(request) && request.existing ? baselineOf(request)?.summary : null;
  const nobodyGains =
    result?.objective === 0 && modelOf(request).maximises ? result.messages.at(-1) : undefined;
  const fault = scenario.fault ?? nobodyGains;
  return (
    <section class="answer" aria-label={text.result.title}>
      <div class="finding" aria-live="polite" aria-busy={busy}>
        <header>
          <h2 class="one-line">{scenario.name}</h2>
          {!busy && <ScenarioMenu entry={scenario} />}
          {result && !asked && (
            <p class="hint one-line">
              {text.result.outdated}{" "}
              <button type="button" class="link" onClick={() => reuse(scenario)}>
                {text.scenarios.reuse}
              </button>
            </p>
          )}
        </header>
        {busy && <p class="sentence working">{activity(scenario)}</p>}
        {!busy && result && <Sentence marked={summarise(result, layer)} />}
        {!busy && result && today && (
          <p class="gain">{text.result.againstToday(difference(today, result, layer))}</p>
        )}
        {!busy && <Islands scenario={scenario} layer={layer} />}
        {fault && <p class="warning">{sentence(fault)}</p>}
        <Stranded scenario={scenario} layer={layer} focus={focus} />
      </div>
      <div class="certainty">
        {busy ? <Running scenario={scenario} /> : result && <Finished scenario={scenario} result={result} />}
      </div>
    </section>
  );
}

function activity({ state, result }: Scenario): string {
  if (state === "queued") return text.scenarios.states.queued;
  return result ? text.result.proving : text.result.solving;
}

function Running({ scenario }: { scenario: Scenario }) {
  const step = scenario.progress?.history.at(-1);
  return (
    <p class="proof">
      {step ? guarantee(Math.abs(step.objective - step.bound) / step.objective) : text.result.starting}
    </p>
  );
}

function Finished({ scenario, result }: { scenario: Scenario; result: Result }) {
  const words = text.result;
  const priced = pricedUnit({ distance_unit: result.unit });
  const cutShort = result.status === "stopped" || result.status === "time-limit" ? result.status : null;
  const notes = [
    cutShort && `${words.ended[cutShort]}.`,
    result.spent !== undefined && words.spent(format.compact(result.spent)),
    result.kappa && words.kappa(format.number(result.kappa * priced.length), priced.name),
    say(`name.travel.${result.travel}.sentence`),
    result.capacity_used !== undefined && words.capacityUsed(format.share(result.capacity_used)),
  ];
  return (
    <>
      <p class={cutShort ? "proof" : "proof reached"}>
        {isToday(scenario.request) ? words.baseline : guarantee(result.gap, result.status)}
      </p>
      <p class="hint">
        {notes.filter(Boolean).join(" ")}{" "}
        {result.status !== "optimal" && (
          <button type="button" class="link" onClick={() => change(() => api.prove(scenario.id))}>
            {words.prove}
          </button>
        )}
      </p>
    </>
  );
}
