import { useEffect, useState } from "preact/hooks";
import type { SiteFocus } from "../result/focus";
import { text } from "../text";
import * as format from "../text/format";
import type { MapCanvas, Pointed } from "./canvas";
import { isUncovered, type Subject } from "./picture";

export function Tooltip({ canvas, focus, ...subject }: Subject & { canvas: MapCanvas; focus: SiteFocus }) {
  const [pointer, setPointer] = useState<(Pointed & { x: number; y: number }) | null>(null);
  useEffect(() => {
    const { map } = canvas;
    const point = (at?: { x: number; y: number }) => {
      const pointed = at && canvas.featureAt(at.x, at.y);
      setPointer(pointed ? { ...pointed, x: at.x, y: at.y } : null);
      canvas.outlineBlock(pointed?.kind === "block" ? pointed.index : null);
      focus.hovered.value = pointed?.kind === "site" ? pointed.index : null;
      map.getCanvas().style.cursor = pointed?.kind === "site" ? "pointer" : "";
    };
    return canvas.listen(
      map.on("mousemove", (event) =>
        point(map.isMoving() || event.originalEvent.buttons ? undefined : event.point),
      ),
      map.on("mouseout", () => point()),
      map.on("movestart", () => point()),
      map.on("click", (event) => {
        point(event.point);
        const site = focus.hovered.value;
        focus.chosen.value = site === null ? null : { site, on: "map" };
      }),
    );
  }, [canvas, focus]);

  if (!pointer) return null;
  const [title, ...lines] = (pointer.kind === "site" ? explainSite : explainBlock)(subject, pointer.index);
  if (!title) return null;
  const { clientWidth, clientHeight } = canvas.map.getContainer();
  const away = (at: number, size: number) => (at > size * 0.6 ? "calc(-100% - 14px)" : "14px");
  const transform = `translate(${away(pointer.x, clientWidth)}, ${away(pointer.y, clientHeight)})`;
  return (
    <div class="tooltip" role="tooltip" style={{ left: `${pointer.x}px`, top: `${pointer.y}px`, transform }}>
      <strong>{title}</strong>
      {lines.map((line) => (
        <p key={line}>{line}</p>
      ))}
    </div>
  );
}

function explainSite({ layer, scenario }: Subject, site: number): string[] {
  const result = scenario?.result;
  const facility = result?.facilities[site];
  if (!result || !facility) return [];
  return [
    (facility.existing ? text.map.existingSite : text.map.site)(facility.label ?? ""),
    facility.name === facility.id ? text.table.id(facility.id) : facility.name,
    text.map.serves(format.amount(facility.demand, format.countedBy(result.weight, layer))),
    text.map.siteTrips(
      format.distance(facility.mean_distance, layer),
      format.distance(facility.max_distance, layer),
    ),
  ];
}

function explainBlock({ layer, demand, scenario }: Subject, block: number): string[] {
  const result = scenario?.result;
  const counted = format.countedBy(demand.weight, layer);
  const lines = [text.map.block(result?.ids[block] ?? String(block + 1))];
  if (counted !== "features") lines.push(format.amount(demand.weights[block] ?? 0, counted));
  if (!result) return lines;
  if ((result.allocation[block] ?? 0) < 0) return [...lines, text.map.unserved];
  const { label, name, id } = result.facilities[result.allocation[block] ?? 0] ?? {};
  const site = name === id ? `${label}` : `${label} (${name})`;
  lines.push(text.map.trip(format.distance(result.distances[block] ?? 0, layer), site));
  const today = result.today?.[block];
  if (today !== undefined && Number.isFinite(today))
    lines.push(text.map.today(format.distance(today, layer)));
  if (scenario.request.radius !== undefined)
    lines.push(isUncovered(scenario, block) ? text.map.uncovered : text.map.covered);
  if (scenario.request.streets) lines.push(text.map.clickForRoute);
  return lines;
}
