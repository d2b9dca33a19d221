import { useEffect, useRef } from "preact/hooks";
import { modelOf } from "../api/catalog";
import { api } from "../api/client";
import type { Layer, Message, Result } from "../api/types";
import { settingsOf } from "../question/question";
import { requestsOf, sameQuestion } from "../question/requests";
import { reuse, ScenarioMenu } from "../scenarios/ScenarioMenu";
import { baselineOf, isBusy, type Scenario } from "../scenarios/store";
import { change, type Session } from "../shell/workspace";
import { text } from "../text";
import * as format from "../text/format";
import { say, sentence } from "../text/message";
import { Sentence } from "../ui/Sentence";
import { FacilityTable } from "./FacilityTable";
import type { SiteFocus } from "./focus";
import { LeftBehind } from "./LeftBehind";
import { ProgressChart } from "./ProgressChart";
import { Islands, Stranded } from "./Stranded";
import { demandBehind, difference, guarantee, summarise } from "./summary";

export function ResultPanel({
  layer: blocks,
  demand,
  question,
  scenario,
  focus,
}: Session & { scenario: Scenario; focus: SiteFocus }) {
  const { result, request } = scenario;
  const layer = format.measured(blocks, request);
  const summary = useRef<HTMLDivElement>(null);
  const busy = isBusy(scenario);
  useEffect(() => {
    summary.current?.scrollIntoView({ block: "nearest" });
  }, [scenario.id, scenario.state]);
  const asked = requestsOf(settingsOf(question, blocks)).some((other) => sameQuestion(request, other));
  return (
    <section class="result" aria-label={text.result.title}>
      <div class="summary" ref={summary}>
        <header>
          <h2 class="one-line">{scenario.name}</h2>
          {!busy && <ScenarioMenu entry={scenario} />}
        </header>
        <div class="summary" aria-live="polite" aria-busy={busy}>
          {!busy && <Islands scenario={scenario} layer={layer} />}
          {busy ? (
            <Running scenario={scenario} />
          ) : (
            result && <Finished scenario={scenario} result={result} layer={layer} />
          )}
          {scenario.fault && <p class="warning">{sentence(scenario.fault)}</p>}
          <Stranded scenario={scenario} layer={layer} focus={focus} />
          <Warnings
            warnings={(result ?? scenario.stranded)?.messages ?? []}
            open={result?.objective === 0 && modelOf(request).maximises}
          />
        </div>
      </div>
      {result && !asked && (
        <p class="warning">
          {text.result.outdated}{" "}
          <button type="button" class="link" onClick={() => reuse(scenario)}>
            {text.scenarios.reuse}
          </button>
        </p>
      )}
      {request.p !== 0 && scenario.state !== "failed" && (
        <ProgressChart
          key={scenario.id}
          model={modelOf(request)}
          history={scenario.history}
          total={demandBehind(request, result ?? { total_demand: demand.total })}
          layer={layer}
        />
      )}
      {result && <LeftBehind result={result} layer={layer} focus={focus} />}
      {result && <FacilityTable result={result} layer={layer} focus={focus} />}
    </section>
  );
}

const nodesOf = (nodes = 0) => (nodes > 0 ? text.result.nodes(format.number(nodes)) : "");

function Warnings({ warnings, open }: { warnings: Message[]; open: boolean }) {
  if (warnings.length === 0) return null;
  return (
    <details open={open}>
      <summary>{text.result.warnings(format.number(warnings.length))}</summary>
      {warnings.map(sentence).map((warning) => (
        <p class="warning" key={warning}>
          {warning}
        </p>
      ))}
    </details>
  );
}

function Running({ scenario }: { scenario: Scenario }) {
  const searches = scenario.progress?.searches;
  const step = scenario.progress?.history.at(-1);
  const words = text.result;
  return (
    <>
      <p class="sentence working">
        {scenario.state === "queued"
          ? text.scenarios.states.queued
          : scenario.result
            ? words.proving
            : words.solving}
      </p>
      <p class="proof">
        <span>
          {step ? guarantee(Math.abs(step.objective - step.bound) / step.objective) : words.starting}
        </span>
        <span class="hint">
          {nodesOf(scenario.progress?.nodes) || (searches ? words.searches(format.number(searches)) : "")}
        </span>
      </p>
    </>
  );
}

function Finished({ scenario, result, layer }: { scenario: Scenario; result: Result; layer: Layer }) {
  const words = text.result;
  const { request } = scenario;
  const cutShort = result.status === "stopped" || result.status === "time-limit" ? result.status : null;
  const how = [
    cutShort ? words.ended[cutShort] : say(`option.method.${result.method}`),
    nodesOf(result.nodes),
    format.seconds(result.seconds),
  ];
  const today = request.p !== 0 && request.existing ? baselineOf(request)?.summary : null;
  return (
    <>
      <Sentence marked={summarise(result, layer)} />
      {today && <p class="gain">{words.againstToday(difference(today, result, layer))}</p>}
      <p class="hint">
        {say(`name.travel.${result.travel}.sentence`)}
        {result.capacity_used !== undefined && ` ${words.capacityUsed(format.share(result.capacity_used))}`}
      </p>
      <p class={cutShort ? "proof" : "proof reached"}>
        <span>{request.p === 0 ? words.baseline : guarantee(result.gap, result.status)}</span>
        <span class="hint">{request.p !== 0 && how.filter(Boolean).join(", ")}</span>
      </p>
      {result.status !== "optimal" && (
        <button type="button" onClick={() => change(() => api.prove(scenario.id))}>
          {words.prove}
        </button>
      )}
    </>
  );
}
