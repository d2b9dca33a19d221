import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { SiteFocus } from "../result/focus";
import { text } from "../text";
import { BaseMapCredit, BaseMapPicker, useBaseMap } from "./BaseMap";
import { MapCanvas } from "./canvas";
import { Legend } from "./Legend";
import { blockLooks, defaultOverlays, type Subject } from "./picture";
import { demandShades } from "./shades";
import { Tooltip } from "./Tooltip";

/** A map that keeps all its state to itself, so that several can stand side by side. */
export function ScenarioMap({ focus, ...subject }: Subject & { focus: SiteFocus }) {
  const { layer, demand, scenario } = subject;
  const container = useRef<HTMLDivElement>(null);
  const [canvas, setCanvas] = useState<MapCanvas | null>(null);
  const [unsupported, setUnsupported] = useState(false);
  const [switches, setSwitches] = useState(defaultOverlays);
  const model = scenario?.request.model ?? "median";
  const overlays = switches[model];
  const shades = useMemo(() => demandShades(demand.weights), [demand]);

  useEffect(() => {
    if (!container.current) return;
    try {
      const created = new MapCanvas(container.current, layer, setCanvas);
      return () => created.remove();
    } catch (error) {
      console.error(error);
      setUnsupported(true);
    }
  }, [layer]);

  useLayoutEffect(() => {
    canvas?.paintBlocks(blockLooks(subject, shades, overlays));
  }, [canvas, shades, scenario?.result, overlays]);
  useLayoutEffect(() => {
    canvas?.drawScenario(subject, overlays);
  }, [canvas, scenario, overlays]);
  const baseMapFailed = useBaseMap(canvas, layer);

  return (
    <div class="map">
      <div class="map-canvas" ref={container} />
      {unsupported && <p class="map-missing">{text.errors.noMap}</p>}
      {canvas && (
        <>
          <button
            type="button"
            class="map-fit"
            title={text.map.controls.fit}
            onClick={() => canvas.showAll()}
          >
            <svg viewBox="0 0 16 16" aria-hidden="true">
              <path d="M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4" />
            </svg>
          </button>
          <Legend
            {...subject}
            shades={shades}
            overlays={overlays}
            onOverlays={(changed) => setSwitches({ ...switches, [model]: changed })}
          >
            {layer.on_globe && <BaseMapPicker failed={baseMapFailed} />}
          </Legend>
          {layer.on_globe && <BaseMapCredit />}
          <FocusLink canvas={canvas} focus={focus} scenario={scenario} />
          <Tooltip canvas={canvas} focus={focus} {...subject} />
        </>
      )}
    </div>
  );
}

/** Shows on the map what is pointed at or chosen in the table. */
function FocusLink({
  canvas,
  focus,
  scenario,
}: Pick<Subject, "scenario"> & { canvas: MapCanvas; focus: SiteFocus }) {
  const chosen = focus.chosen.value;
  const lit = focus.hovered.value ?? chosen?.site;
  useLayoutEffect(() => {
    if (lit === undefined) return;
    canvas.lightSite(lit, true);
    return () => canvas.lightSite(lit, false);
  }, [canvas, lit]);
  useLayoutEffect(() => {
    const position = chosen?.on === "table" && scenario?.sites[chosen.site];
    if (position) canvas.centreOn(position, scenario.sites.length);
  }, [canvas, chosen]);
  return null;
}
