import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { modelOf } from "../api/catalog";
import { api } from "../api/client";
import type { Model, Places, Request, Zones } from "../api/types";
import type { SiteFocus } from "../result/focus";
import { study, workspace } from "../shell/workspace";
import { themed } from "../styles/theme";
import { text } from "../text";
import { measured } from "../text/format";
import { Segmented } from "../ui/Segmented";
import { useAnswer } from "../ui/useAnswer";
import { warnedBlocks } from "../ui/WarningList";
import type { BlockLook } from "./blocks/drawing";
import { MapCanvas } from "./canvas";
import { BaseMapOffer, BaseMapPicker } from "./context/BaseMapPicker";
import { useBackdrop } from "./context/backdrop";
import { useBaseMap } from "./context/baseMap";
import { Layers, Legend } from "./Legend";
import { allocationLines, collect, defaultOverlays, type Overlays, type Subject } from "./picture";
import { Tooltip } from "./Tooltip";
import { Reach, Route } from "./Trips";
import { useMarks } from "./useMarks";
import { blockLooks, scaleOf, type View, viewsOf, zoneColour } from "./views";

interface Props extends Subject {
  focus: SiteFocus;
  /** Whose candidates, existing facilities and edits are marked. */
  request?: Request;
  title?: string;
  /** Given these, the map has no views, layers or legend of its own. */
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
  request = {},
  title,
  looks,
  shared,
  tools,
  ...props
}: Props) {
  const { container, canvas, unsupported } = useCanvas(layer);
  const [switches, setSwitches] = useState<Partial<Record<Model, Overlays>>>({});
  const [wanted, setWanted] = useState<View>("districts");
  const model = modelOf(scenario?.request ?? {});
  const usual = useMemo(() => defaultOverlays(model), [model]);
  const overlays = props.overlays ?? switches[model.name] ?? usual;
  const result = scenario?.result;
  const views = viewsOf(result);
  const view = views.includes(wanted) ? wanted : (views[0] ?? "density");
  // A result is drawn with the demand that it was solved for, whatever the form says now.
  const demand = useMemo(
    () => (result ? { ...props.demand, weight: result.weight, weights: result.weights } : props.demand),
    [result ?? props.demand],
  );
  const subject = { layer: measured(layer, scenario?.request), demand, scenario };
  const zones = useZones(canvas, view === "zones" ? subject : null, focus);
  const scale = useMemo(
    () => scaleOf(view, view === "density" ? { ...subject, layer } : subject, zones.value),
    [view, demand, zones.value],
  );
  const warned = warnedBlocks.value;
  const { candidates, marks } = useMarks({ ...subject, layer }, request, warned);

  useLayoutEffect(() => {
    canvas?.paintBlocks(looks ?? blockLooks(subject, view, scale, overlays.uncovered));
  }, [canvas, scale, overlays.uncovered, looks]);
  useLayoutEffect(() => {
    canvas?.drawScenario(subject, overlays, shared);
  }, [canvas, scenario?.sites, overlays, shared]);
  useLayoutEffect(() => {
    canvas?.draw("marks", marks);
  }, [canvas, marks]);
  useLayoutEffect(() => {
    canvas?.showPlaces(warned.flatMap((block) => layer.centres.slice(block, block + 1)));
  }, [warned]);

  const base = (layer.on_globe && workspace.value?.base_map) || null;
  const baseMapFailed = useBaseMap(canvas, base);
  const loaded = Object.entries(study.value?.networks ?? {}).find(([, { kind }]) => kind === "streets");
  const credit = useBackdrop(canvas, layer.id, request.streets ?? loaded?.[0]);
  const credits = [...new Set([base?.attribution, credit, result?.credit].filter(Boolean))];
  const alone = !props.overlays;
  const hatched = overlays.uncovered && view === "districts" && result?.coverage;

  return (
    <div class="map" data-scenario={scenario?.id} data-state={scenario?.state}>
      {alone && (
        <header>
          <Segmented
            label={text.map.view}
            value={view}
            options={views.map((v) => [v, text.map.views[v]])}
            onValue={setWanted}
          />
          <Layers
            scenario={scenario}
            overlays={overlays}
            onOverlays={(changed) => setSwitches({ ...switches, [model.name]: changed })}
          >
            {layer.on_globe && <BaseMapPicker base={base} />}
          </Layers>
        </header>
      )}
      <div class="map-view">
        <div class="map-canvas" ref={container} />
        {unsupported && <p class="map-missing">{text.errors.noMap}</p>}
        {title && <h2 class="map-title one-line">{title}</h2>}
        {canvas && (
          <>
            {alone && (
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
            )}
            {tools?.(canvas, candidates)}
            <footer>
              {baseMapFailed && <p class="warning">{text.baseMap.failed}</p>}
              {alone && layer.on_globe && !base && !loaded && <BaseMapOffer />}
              {/* Our own, because MapLibre's would take the user's text as HTML. */}
              {credits.length > 0 && <p class="credit">{credits.join(" · ")}</p>}
            </footer>
            <Reach canvas={canvas} shown={overlays.circles} {...subject} />
            {result && scenario.request.streets && <Route key={scenario.key} canvas={canvas} {...subject} />}
            <FocusLink canvas={canvas} focus={focus} allLines={overlays.lines} {...subject} />
            <Tooltip canvas={canvas} focus={focus} {...subject} />
          </>
        )}
      </div>
      {alone && (
        <Legend
          scale={zones.error ? { ...scale, title: zones.error.message } : scale}
          marks={[
            ...(hatched ? ["uncovered" as const] : []),
            ...new Set(marks.features.map(({ properties }) => properties.mark)),
          ]}
          note={
            view === "zones"
              ? text.map.zonesHint
              : layer.geometry === "point" && demand.weight !== "none"
                ? text.map.sized
                : undefined
          }
        />
      )}
    </div>
  );
}

function useCanvas(layer: Subject["layer"]) {
  const container = useRef<HTMLDivElement>(null);
  const [canvas, setCanvas] = useState<MapCanvas | null>(null);
  const [unsupported, setUnsupported] = useState(false);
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
  return { container, canvas, unsupported };
}

/** Fetches the zones of every site, or of the chosen one, and draws those that are not blocks. */
function useZones(
  canvas: MapCanvas | null,
  subject: Subject | null,
  focus: SiteFocus,
): { value?: Zones; error?: Error } {
  const { id = "", key } = subject?.scenario ?? {};
  const site = subject ? focus.chosen.value?.site : undefined;
  const answer = useAnswer(key ? `${key} ${site}` : null, async () => ({
    key,
    zones: await api.zones(id, site),
  }));
  const value = key && answer.value?.key === key ? answer.value.zones : undefined;
  useLayoutEffect(() => {
    const points = value?.zones.filter(({ block }) => block < 0) ?? [];
    const colourOf = (k: number) => ({ colour: value && themed(zoneColour(value, points[k]?.loss ?? 0)) });
    canvas?.draw(
      "zones",
      collect(
        points.map(({ at }) => ({ type: "Point", coordinates: at })),
        colourOf,
      ),
    );
  }, [canvas, value]);
  return { value, error: answer.error };
}

/** Shows on the map what is pointed at or chosen in the tables. */
function FocusLink({
  canvas,
  focus,
  allLines,
  ...subject
}: Subject & { canvas: MapCanvas; focus: SiteFocus; allLines: boolean }) {
  const { layer, scenario } = subject;
  const chosen = focus.chosen.value;
  const block = focus.block.value;
  const lit = focus.hovered.value ?? chosen?.site;
  const onlySite = allLines ? undefined : (lit ?? -1);
  useLayoutEffect(() => {
    canvas.draw("lines", onlySite === -1 ? collect([]) : allocationLines(subject, onlySite));
  }, [canvas, scenario?.sites, onlySite]);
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
