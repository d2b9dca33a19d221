import type { Demand, Layer } from "../api/types";
import { RestoreOffer } from "../open/RecentList";
import { text } from "../text";
import * as format from "../text/format";
import { study } from "./workspace";

export function LayerCard({ layer, demand }: { layer: Layer; demand: Demand }) {
  const counted = format.countedBy(demand.weight, layer);
  const facts = [format.amount(layer.blocks, "features")];
  if (counted !== "features") facts.push(format.amount(demand.total, counted));
  const warnings = [...layer.warnings, ...demand.warnings];
  const { name, recovery_error } = study.value ?? {};
  if (recovery_error) warnings.push(text.layer.noRecovery(recovery_error));
  const choice = layer.fields.some((field) => field.total !== null);
  if (counted === "features" && !layer.population && choice) warnings.push(text.layer.noPopulation);
  return (
    <section class="layer">
      <h1>
        {name} {layer.synthetic && <span class="tag">{text.layer.synthetic}</span>}
      </h1>
      <p class="hint one-line" title={`${layer.name}: ${layer.crs}`}>
        {[...facts, layer.crs === "none" ? text.layer.noCrs : layer.crs].join(" · ")}
      </p>
      <RestoreOffer layer={layer.name} />
      {warnings.map((warning) => (
        <p class="warning" key={warning}>
          {warning}
        </p>
      ))}
    </section>
  );
}
