import type { Demand, Layer } from "../api/types";
import { text } from "../text";
import * as format from "../text/format";

export function LayerCard({ layer, demand }: { layer: Layer; demand: Demand }) {
  const counted = format.countedBy(demand.weight, layer);
  const facts = [format.amount(layer.blocks, "features")];
  if (counted !== "features") facts.push(format.amount(demand.total, counted));
  const warnings = [...layer.warnings, ...demand.warnings];
  const choice = layer.fields.some((field) => field.total !== null);
  if (counted === "features" && !layer.population && choice) warnings.push(text.layer.noPopulation);
  return (
    <section class="layer">
      <h1>
        {layer.name} {layer.synthetic && <span class="tag">{text.layer.synthetic}</span>}
      </h1>
      <p class="hint">{facts.join(" · ")}</p>
      <p class="hint one-line" title={layer.crs}>
        {layer.crs === "none" ? text.layer.noCrs : layer.crs}
      </p>
      {warnings.map((warning) => (
        <p class="warning" key={warning}>
          {warning}
        </p>
      ))}
    </section>
  );
}
