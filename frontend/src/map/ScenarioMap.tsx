import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { modelOf } from "../api/catalog";
import { api } from "../api/client";
import type { Model, Places, Request } from "../api/types";
import type { SiteFocus } from "../result/focus";
import { text } from "../text";
import { measured } from "../text/format";
import { useAnswer } from "../ui/useAnswer";
import { BaseMapPicker, Credit, useBaseMap } from "./BaseMap";
import type { BlockLook } from "./blocks/drawing";
import { MapCanvas } from "./canvas";
import { Legend } from "./Legend";
import { marksOf, withAdded } from "./marks";
import { blockLooks, defaultOverlays, type Overlays, type Subject, strandedBlocks } from "./picture";
import { demandShades } from "./shades";
import { Tooltip } from "./Tooltip";
import { Reach, Route } from "./Trips";

interface Props extends Subject {
  focus: SiteFocus;
  /** Whose candidates, existing facilities and edits are marked. */
  request?: Request;
  title?: string;
  /** Given these, the map has no legend of its own. */
  overlays?: Overlays;
  looks?: BlockLook[];
  shared?: Set<string>;
  tools?(canvas: MapCanvas, candidates: Places): ComponentChildren;
}

/** A map that keeps all its state to itself, so that several can stand side by side. */
export function ScenarioMap({
  layer,
  scenario,
  focus,
  request,
  title,
  looks,
  shared,
  tools,
  ...props
}: Props) {
  const container = useRef<HTMLDivElement>(null);
  const [canvas, setCanvas] = useState<MapCanvas | null>(null);
  const [unsupported, setUnsupported] = useState(false);
  const [switches, setSwitches] = useState<Partial<Record<Model, Overlays>>>({});
  const model = modelOf(scenario?.request ?? {});
  const usual = useMemo(() => defaultOverlays(model, layer), [model, layer]);
  const overlays = props.overlays ?? switches[model.name] ?? usual;
  const result = scenario?.result;
  // A result is drawn with the demand that it was solved for, whatever the form says now.
  const demand = useMemo(
    () =>
      result
        ? {
            weight: result.weight,
            total: result.total_demand,
            weights: result.weights,
            warnings: [],
            messages: [],
          }
        : props.demand,
    [result ?? props.demand],
  );
  const shades = useMemo(() => demandShades(demand.weights), [demand]);
  const subject = { layer: measured(layer, scenario?.request), demand, scenario };

  const [source, idField] = request?.candidates
    ? [request.candidates, request.candidate_id]
    : [layer.id, request?.id];
  const places = useAnswer(`${source} ${idField}`, async () =>
    source === layer.id && !idField ? layer : api.places(source, idField),
  ).value;
  const existing = useAnswer(request?.existing ?? null, () => api.places(request?.existing ?? "")).value;
  const edits = JSON.stringify([
    request?.added,
    request?.pin,
    request?.forbid,
    request?.forbid_areas,
    request?.existing,
  ]);
  const candidates = useMemo(() => withAdded(places, request ?? {}, layer), [places, edits]);
  const marks = useMemo(() => {
    return marksOf(
      request ?? {},
      layer,
      candidates,
      existing,
      strandedBlocks(scenario).flatMap((block) => layer.centres.slice(block, block + 1)),
    );
  }, [candidates, existing, result ?? scenario?.stranded]);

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
    canvas?.paintBlocks(looks ?? blockLooks(subject, shades, overlays));
  }, [canvas, shades, result, overlays, looks]);
  useLayoutEffect(() => {
    canvas?.drawScenario(subject, overlays, shared);
  }, [canvas, scenario?.sites, overlays, shared]);
  useLayoutEffect(() => {
    canvas?.draw("marks", marks);
  }, [canvas, marks]);
  const baseMapFailed = useBaseMap(canvas, layer);

  return (
    <div class="map" data-scenario={scenario?.id} data-state={scenario?.state}>
      <div class="map-canvas" ref={container} />
      {unsupported && <p class="map-missing">{text.errors.noMap}</p>}
      {title && <h2 class="map-title one-line">{title}</h2>}
      {canvas && (
        <>
          {tools?.(canvas, candidates)}
          {!props.overlays && (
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
                marks={[...new Set(marks.features.map(({ properties }) => properties.mark))]}
                onOverlays={(changed) => setSwitches({ ...switches, [model.name]: changed })}
              >
                {layer.on_globe && <BaseMapPicker failed={baseMapFailed} />}
              </Legend>
            </>
          )}
          <Credit layer={layer} streets={result?.credit} />
          <Reach canvas={canvas} shown={overlays.circles} {...subject} />
          {result && scenario.request.streets && <Route key={scenario.key} canvas={canvas} {...subject} />}
          <FocusLink canvas={canvas} focus={focus} {...subject} />
          <Tooltip canvas={canvas} focus={focus} {...subject} />
        </>
      )}
    </div>
  );
}

/** Shows on the map what is pointed at or chosen in the tables. */
function FocusLink({ canvas, focus, layer, scenario }: Subject & { canvas: MapCanvas; focus: SiteFocus }) {
  const chosen = focus.chosen.value;
  const block = focus.block.value;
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
  useLayoutEffect(() => {
    const position = block && layer.centres[block.index];
    if (!position) return;
    canvas.centreOn(position, layer.blocks / 10);
    canvas.outlineBlock(block.index);
  }, [canvas, block]);
  return null;
}
