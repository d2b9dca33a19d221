import { api } from "../api/client";
import type { Demand, Layer } from "../api/types";
import { OpenButton } from "../open/OpenButton";
import { RestoreOffer } from "../open/RecentList";
import { text } from "../text";
import * as format from "../text/format";
import { print, say, sentence } from "../text/message";
import { badWeights, open, pose, session, study } from "./workspace";

export function LayerCard({ layer, demand }: { layer: Layer; demand: Demand }) {
  const counted = format.countedBy(demand.weight, layer);
  const facts = [format.amount(layer.blocks, "features")];
  if (counted !== "features") facts.push(format.amount(demand.total, counted));
  const warnings = [...layer.messages, ...demand.messages].map(sentence);
  const { name, recovery_fault } = study.value ?? {};
  if (recovery_fault) warnings.push(text.layer.noRecovery(print(recovery_fault)));
  const choice = layer.fields.some((field) => field.total !== null);
  if (counted === "features" && !layer.population && choice) warnings.push(text.layer.noPopulation);
  return (
    <section class="layer">
      <h1>
        {name} {layer.synthetic && <span class="tag">{text.layer.synthetic}</span>}
      </h1>
      <p class="hint" title={layer.name}>
        {[...facts, layer.crs === "none" ? text.layer.noCrs : layer.crs].join(" · ")}
      </p>
      <p class="hint layer-actions">
        <OpenButton target="join" class="link" label={text.reading.join} />
        {!layer.synthetic && (
          <button type="button" class="link" onClick={() => open(api.draftBlocks)}>
            {text.reading.again}
          </button>
        )}
      </p>
      <RestoreOffer layer={layer.name} />
      <ZeroOffer layer={layer.id} />
      {warnings.map((warning) => (
        <p class="warning" key={warning}>
          {warning}
        </p>
      ))}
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
