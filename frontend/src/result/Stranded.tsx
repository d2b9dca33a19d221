import { modelOf } from "../api/catalog";
import { api } from "../api/client";
import { strandedBlocks } from "../map/picture";
import { reuse } from "../scenarios/ScenarioMenu";
import { type Scenario, solve } from "../scenarios/store";
import { ask, type OpenLayer } from "../shell/workspace";
import { text } from "../text";
import * as format from "../text/format";
import { useAnswer } from "../ui/useAnswer";
import type { SiteFocus } from "./focus";

const mostListed = 30;

async function solveWith(scenario: Scenario, option: "skip_unreachable" | "skip_islands") {
  await reuse(scenario);
  ask({ [option]: true });
  await solve();
}

/** Comes before the result, which it makes correct but useless. */
export function Islands({ scenario, layer }: { scenario: Scenario; layer: OpenLayer }) {
  const { result } = scenario;
  if (!result?.islands) return null;
  const sites = text.sites(format.number(result.islands.sites.length), true);
  const amount = format.amount(result.islands.demand, format.countedBy(result.weight, layer));
  return (
    <p class="warning">
      {text.stranded.islands(sites, amount)}{" "}
      <button type="button" class="link" onClick={() => solveWith(scenario, "skip_islands")}>
        {text.stranded.skipIslands}
      </button>
    </p>
  );
}

/** The blocks that cannot be served, and the offer to do without them. */
export function Stranded({
  scenario,
  layer,
  focus,
}: {
  scenario: Scenario;
  layer: OpenLayer;
  focus: SiteFocus;
}) {
  const words = text.stranded;
  const { request, result, stranded } = scenario;
  const blocks = strandedBlocks(scenario);
  const ids = useAnswer(blocks.length > 0 ? scenario.id : null, () => api.places(layer.id, request.id)).value
    ?.ids;
  return (
    <>
      {result?.unserved && (
        <p class="warning">
          {words.unserved(
            words.causes[
              !modelOf(request).serves_all && (request.capacity ?? request.existing_capacity)
                ? "room"
                : "route"
            ],
            format.amount(result.unserved.demand, format.countedBy(result.weight, layer)),
          )}
        </p>
      )}
      {stranded?.skippable && (
        <button type="button" onClick={() => solveWith(scenario, "skip_unreachable")}>
          {words.skip}
        </button>
      )}
      {ids && blocks.length > 0 && (
        <details class="hint stranded-list" open={!result}>
          <summary>{words.list}</summary>
          {blocks.slice(0, mostListed).map((index) => (
            <button
              key={index}
              type="button"
              class="link"
              onClick={() => {
                focus.block.value = { index };
              }}
            >
              {ids[index]}
            </button>
          ))}
          {blocks.length > mostListed && <span>{words.more(format.number(blocks.length - mostListed))}</span>}
        </details>
      )}
    </>
  );
}
