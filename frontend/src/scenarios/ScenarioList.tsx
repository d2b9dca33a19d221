import { api } from "../api/client";
import type { Entry, Layer } from "../api/types";
import { change, study } from "../shell/workspace";
import { text } from "../text";
import * as format from "../text/format";
import { ScenarioMenu } from "./ScenarioMenu";
import { chosen, compared, comparedIds, entries, isBusy, mostCompared, show } from "./store";
import { TradeOffChart } from "./TradeOffChart";

export function ScenarioList({ layer }: { layer: Layer }) {
  const words = text.scenarios;
  const waiting = entries.value.filter(isBusy).length;
  const undos: Record<string, string> = words.undo;
  const undo = undos[study.value?.undo ?? ""];
  return (
    <>
      {chosen.value && (
        <section>
          <TradeOffChart around={chosen.value} layer={layer} />
        </section>
      )}
      <section class="scenario-list">
        <header>
          <p class="hint" role="status">
            {waiting > 0
              ? words.waiting(format.number(waiting))
              : entries.value.length > 0
                ? words.tick
                : words.none}
          </p>
          {waiting > 0 && (
            <button type="button" class="quiet" onClick={() => change(api.stopAll)}>
              {words.stopAll}
            </button>
          )}
          {undo && (
            <button type="button" class="quiet" onClick={() => change(api.undo)}>
              {undo}
            </button>
          )}
        </header>
        {entries.value.length > 0 && <p class="hint columns">{words.columns}</p>}
        <ul>
          {entries.value.map((entry) => (
            <Row key={entry.id} entry={entry} layer={layer} />
          ))}
        </ul>
      </section>
    </>
  );
}

function Row({ entry, layer }: { entry: Entry; layer: Layer }) {
  const words = text.scenarios;
  const ids = compared.value.map(({ id }) => id);
  const ticked = ids.includes(entry.id);
  const { summary } = entry;
  return (
    <li class={(ids.length > 1 ? ticked : entry.id === chosen.value?.id) ? "chosen" : undefined}>
      <input
        type="checkbox"
        aria-label={words.compare(entry.name)}
        checked={ticked}
        disabled={!summary || (!ticked && ids.length >= mostCompared)}
        onChange={() => {
          comparedIds.value = ticked ? ids.filter((id) => id !== entry.id) : [...ids, entry.id];
        }}
      />
      <button type="button" class="name one-line" title={entry.name} onClick={() => show(entry.id)}>
        {entry.name}
      </button>
      <span class={entry.state === "running" ? "hint working" : "hint"}>
        {entry.state === "done" && summary
          ? [
              format.distance(summary.mean_distance, format.measured(layer, entry.request)),
              summary.coverage && format.share(summary.coverage.demand_share),
            ]
              .filter(Boolean)
              .join(" · ")
          : words.states[entry.state]}
      </span>
      {isBusy(entry) ? (
        <button
          type="button"
          class="quiet"
          aria-label={words.stopOne(entry.name)}
          onClick={() => change(() => api.stop(entry.id))}
        >
          {words.stop}
        </button>
      ) : (
        <ScenarioMenu entry={entry} />
      )}
    </li>
  );
}
