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
  const amount = (demand: number) => format.amount(demand, format.countedBy(result?.weight ?? "none", layer));
  const skip = async (option: "skip_unreachable" | "skip_islands") => {
    await reuse(scenario);
    ask({ [option]: true });
    await solve();
  };
  return (
    <>
      {result?.unserved && (
        <p class="warning">
          {words.unserved(
            words.causes[
              request.model === "cover" && (request.capacity ?? request.existing_capacity) ? "room" : "route"
            ],
            amount(result.unserved.demand),
          )}
        </p>
      )}
      {result?.islands && (
        <>
          <p class="warning">
            {words.islands(
              text.sites(format.number(result.islands.sites.length), true),
              amount(result.islands.demand),
            )}
          </p>
          <button type="button" onClick={() => skip("skip_islands")}>
            {words.skipIslands}
          </button>
        </>
      )}
      {stranded?.skippable && (
        <button type="button" onClick={() => skip("skip_unreachable")}>
          {words.skip}
        </button>
      )}
      {ids && blocks.length > 0 && (
        <p class="hint stranded-list">
          {words.list}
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
        </p>
      )}
    </>
  );
}
