import type { ComponentChildren } from "preact";
import { text } from "../text";
import * as format from "../text/format";
import type { Mark } from "./marks";
import type { Overlay, Overlays, Subject } from "./picture";
import type { Shade } from "./shades";

interface Props extends Subject {
  shades: Shade[];
  overlays: Overlays;
  onOverlays(overlays: Overlays): void;
  marks: Mark[];
  children: ComponentChildren;
}

export function Legend({ demand, scenario, shades, overlays, onOverlays, marks, children }: Props) {
  const offered: Overlay[] = scenario ? ["sites", "districts", "lines"] : [];
  if (scenario?.request.radius !== undefined)
    offered.push(...(scenario.request.matrix ? [] : ["circles" as const]), "uncovered");
  const look = (overlay: Overlay) =>
    overlay === "circles" && scenario?.request.streets ? "streets" : overlay;
  return (
    <details class="legend" open>
      <summary>{text.map.legend}</summary>
      {offered.length > 0 && (
        <div class="overlays">
          {offered.map((overlay) => (
            <label key={overlay}>
              <input
                type="checkbox"
                checked={overlays[overlay]}
                onChange={() => onOverlays({ ...overlays, [overlay]: !overlays[overlay] })}
              />
              {text.map.overlays[look(overlay)]}
              <i class={`symbol ${look(overlay)}`} />
            </label>
          ))}
        </div>
      )}
      {marks.length > 0 && (
        <div class="overlays">
          {marks.map((mark) => (
            <p key={mark}>
              {text.map.marks[mark]}
              <i class={`symbol ${mark}`} />
            </p>
          ))}
        </div>
      )}
      {!(scenario?.result && overlays.districts) && <DemandScale weight={demand.weight} shades={shades} />}
      {children}
    </details>
  );
}

function DemandScale({ weight, shades }: { weight: string; shades: Shade[] }) {
  if (weight === "none") return <p class="hint">{text.map.equalDemand}</p>;
  const range = (k: number, { from }: Shade) => {
    const next = shades[k + 1];
    return next
      ? text.map.between(format.number(from), format.number(next.from))
      : text.map.atLeast(format.number(from));
  };
  return (
    <div class="shades">
      <p class="one-line">{text.map.perBlock(weight)}</p>
      <ul>
        <li>
          <i style={{ background: "var(--demand-none)" }} />
          {text.map.noDemand}
        </li>
        {shades.map((shade, k) => (
          <li key={shade.from}>
            <i style={{ background: `var(${shade.colour})` }} />
            {range(k, shade)}
          </li>
        ))}
      </ul>
    </div>
  );
}
