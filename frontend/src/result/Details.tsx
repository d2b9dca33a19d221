import { signal } from "@preact/signals";
import { modelOf } from "../api/catalog";
import { isBusy, type Scenario } from "../scenarios/store";
import type { Session } from "../shell/workspace";
import { text } from "../text";
import * as format from "../text/format";
import { say } from "../text/message";
import { Segmented } from "../ui/Segmented";
import { WarningList } from "../ui/WarningList";
import { FacilityTable } from "./FacilityTable";
import type { SiteFocus } from "./focus";
import { LeftBehind } from "./LeftBehind";
import { ProgressChart } from "./ProgressChart";
import { demandBehind } from "./summary";
import { WhoGains } from "./WhoGains";

const pages = ["sites", "trips", "people", "search"] as const;
const page = signal<(typeof pages)[number]>("sites");
/** On a narrow screen the map needs the room. */
const folded = signal(innerWidth < 1150);

type Props = Session & { scenario: Scenario; focus: SiteFocus };

/** The tables and charts of a scenario, in a panel that folds. */
export function Details(props: Props) {
  const { scenario, focus } = props;
  const { result } = scenario;
  const layer = format.measured(props.layer, scenario.request);
  const words = text.details;
  const warnings = (result ?? scenario.stranded)?.messages ?? [];
  const shown = result && !isBusy(scenario) ? page.value : "search";
  const toggle = (
    <button
      type="button"
      class="quiet fold"
      aria-expanded={!folded.value}
      aria-label={words.title}
      title={folded.value ? words.unfold : words.fold}
      onClick={() => {
        folded.value = !folded.value;
      }}
    >
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={folded.value ? "M10 3L5 8l5 5" : "M6 3l5 5-5 5"} />
      </svg>
      {folded.value && (
        <span>
          {[words.title, warnings.length > 0 && text.result.warnings(format.number(warnings.length))]
            .filter(Boolean)
            .join(" · ")}
        </span>
      )}
    </button>
  );
  return (
    <section class={folded.value ? "details folded" : "details"} aria-label={words.title}>
      <header>
        {!folded.value && (
          <Segmented
            label={words.title}
            value={shown}
            options={pages.map((name) => [name, words.pages[name]])}
            onValue={(name) => {
              page.value = name;
            }}
          />
        )}
        {toggle}
      </header>
      {!folded.value && (
        <div class="details-body">
          {(!result || shown === "sites") && <WarningList warnings={warnings} />}
          {result && shown === "sites" && <FacilityTable result={result} layer={layer} focus={focus} />}
          {result && shown === "trips" && <LeftBehind result={result} layer={layer} focus={focus} />}
          {result && shown === "people" && <WhoGains {...props} layer={layer} />}
          {shown === "search" && scenario.state !== "failed" && <Search {...props} layer={layer} />}
        </div>
      )}
    </section>
  );
}

function Search({ scenario, layer, demand }: Props) {
  const { result, request, progress } = scenario;
  const words = text.result;
  const nodes = progress?.nodes ?? result?.nodes;
  const facts = [
    say(`model.${modelOf(request).words}.technical`),
    result && say(`option.method.${result.method}`),
    nodes && words.nodes(format.number(nodes)),
    progress?.searches && words.searches(format.number(progress.searches)),
    result && !progress && format.seconds(result.seconds),
  ];
  return (
    <>
      <ProgressChart
        key={scenario.id}
        model={modelOf(request)}
        history={scenario.history}
        total={demandBehind(request, result ?? { total_demand: demand.total })}
        layer={layer}
      />
      <p class="hint">{facts.filter(Boolean).join(" · ")}</p>
    </>
  );
}
