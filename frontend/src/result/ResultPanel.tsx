import { useEffect, useRef } from "preact/hooks";
import type { Layer, Result, Scenario } from "../api/types";
import { requestOf, sameQuestion } from "../question/question";
import type { Session } from "../shell/workspace";
import { text } from "../text";
import * as format from "../text/format";
import { FacilityTable } from "./FacilityTable";
import type { SiteFocus } from "./focus";
import { ProgressChart } from "./ProgressChart";
import { guarantee, summarise } from "./summary";

export function ResultPanel({
  layer,
  demand,
  question,
  scenario,
  focus,
}: Session & { scenario: Scenario; focus: SiteFocus }) {
  const { result, request } = scenario;
  const summary = useRef<HTMLDivElement>(null);
  useEffect(() => {
    summary.current?.scrollIntoView({ block: "nearest" });
  }, [scenario.state]);
  return (
    <section class="result" aria-label={text.result.title}>
      <div class="summary" ref={summary} aria-live="polite" aria-busy={!result}>
        {result ? (
          <Finished scenario={scenario} result={result} layer={layer} />
        ) : (
          <Running scenario={scenario} />
        )}
      </div>
      {result && !sameQuestion(request, requestOf(question, layer.id)) && (
        <p class="warning">{text.result.outdated}</p>
      )}
      <ProgressChart
        key={scenario.id}
        model={request.model}
        history={scenario.history}
        total={demand.total}
        layer={layer}
      />
      {result && <FacilityTable result={result} layer={layer} focus={focus} />}
    </section>
  );
}

function Running({ scenario }: { scenario: Scenario }) {
  const step = scenario.history.at(-1);
  return (
    <>
      <p class="sentence working">{text.result.solving}</p>
      <p class="proof">
        {step ? guarantee(Math.abs(step.objective - step.bound) / step.objective) : text.result.starting}
      </p>
    </>
  );
}

function Finished({ scenario, result, layer }: { scenario: Scenario; result: Result; layer: Layer }) {
  const parts = summarise(scenario.request, result, layer).split("**");
  const cutShort = result.status === "stopped" || result.status === "time-limit" ? result.status : null;
  const method = text.result.method(result.method, format.seconds(result.seconds));
  return (
    <>
      <p class="sentence">{parts.map((part, i) => (i % 2 ? <strong key={i}>{part}</strong> : part))}</p>
      <p class={cutShort ? "proof" : "proof reached"}>
        <span>{guarantee(result.gap, result.status)}</span>
        <span class="hint">{cutShort ? text.result.ended[cutShort] : method}</span>
      </p>
    </>
  );
}
