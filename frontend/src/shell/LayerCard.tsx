import { api } from "../api/client";
import type { Demand, Layer } from "../api/types";
import { OpenButton } from "../open/OpenButton";
import { RestoreOffer } from "../open/RecentList";
import { text } from "../text";
import * as format from "../text/format";
import { print, say, sentence } from "../text/message";
import { WarningList } from "../ui/WarningList";
import { badWeights, open, pose, session, study } from "./workspace";

export function LayerCard({ layer, demand }: { layer: Layer; demand: Demand }) {
  const counted = format.countedBy(demand.weight, layer);
  const facts = [format.amount(layer.blocks, "features")];
  if (counted !== "features") facts.push(format.amount(demand.total, counted));
  const recovery = study.value?.recovery_fault;
  const needsChoice =
    counted === "features" && !layer.population && layer.fields.some(({ total }) => total !== null);
  return (
    <section class="layer">
      <details>
        <summary>{facts.join(" · ")}</summary>
        <p class="hint">
          {layer.name} · {layer.crs === "none" ? text.layer.noCrs : layer.crs}
        </p>
        {!layer.synthetic && (
          <button type="button" class="link hint" onClick={() => open(api.draftBlocks)}>
            {text.reading.again}
          </button>
        )}
      </details>
      <OpenButton target="join" class="link hint" label={text.reading.join} />
      <RestoreOffer layer={layer.name} />
      <ZeroOffer layer={layer.id} />
      {recovery && <p class="warning">{text.layer.noRecovery(print(recovery))}</p>}
      {needsChoice && <p class="warning">{text.layer.noPopulation}</p>}
      <WarningList warnings={[...layer.messages, ...demand.messages]} />
    </section>
  );
}

function ZeroOffer({ layer }: { layer: string }) {
  const [bad, question] = [badWeights.value, session.value?.question];
  if (bad?.layer !== layer || !question) return null;
  return (
    <p class="warning" role="alert">
      {sentence(bad.fault)}.{" "}
      <button
        type="button"
        class="link"
        onClick={() => pose({ ...question, weight: bad.weight, bad_weights: "zero" })}
      >
        {say("option.bad_weights.zero")}
      </button>
    </p>
  );
}
