import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { modelOf } from "../api/catalog";
import type { MapCanvas } from "../map/canvas";
import { defaultOverlays, type Subject } from "../map/picture";
import { ScenarioMap } from "../map/ScenarioMap";
import { useSiteFocus } from "../result/focus";
import { compared, type Solved, useScenarios } from "../scenarios/store";
import { text } from "../text";
import * as format from "../text/format";
import { Segmented } from "../ui/Segmented";
import { Sentence } from "../ui/Sentence";
import { changePalette, changes, sharedSites } from "./changes";
import { FiguresTable } from "./FiguresTable";

type Ground = Omit<Subject, "scenario">;

const plain = { sites: true, lines: false, circles: false, uncovered: false };

export function Comparison(ground: Ground) {
  const words = text.compare;
  const loaded = useScenarios(compared.value);
  const scenarios = useMemo(
    () => loaded.filter((scenario): scenario is Solved => scenario.result !== null),
    [loaded],
  );
  const [view, setView] = useState<"maps" | "difference">("maps");
  const [otherId, setOtherId] = useState("");
  const shared = useMemo(() => sharedSites(scenarios.map(({ result }) => result)), [scenarios]);
  const group = useMemo(() => new Set<MapCanvas>(), []);
  const [reference, ...others] = scenarios;
  const other = others.find(({ id }) => id === otherId) ?? others.at(-1);
  if (!reference || !other) return null;
  return (
    <div class="comparison">
      <header>
        <Segmented
          label={words.view}
          value={view}
          options={[
            ["maps", words.maps],
            ["difference", words.difference],
          ]}
          onValue={setView}
        />
        {view === "difference" && others.length > 1 && (
          <Segmented
            label={words.other}
            value={other.id}
            options={others.map(({ id, name }) => [id, name])}
            onValue={setOtherId}
          />
        )}
        <p class="hint">
          <i class="symbol shared" /> {words.shared}
        </p>
      </header>
      {view === "maps" ? (
        <div class={`maps of-${scenarios.length}`} key={scenarios.length}>
          {scenarios.map((scenario) => (
            <LinkedMap key={scenario.id} {...ground} scenario={scenario} shared={shared} group={group} />
          ))}
        </div>
      ) : reference.result.unit !== other.result.unit ? (
        <p class="warning">{words.mixedUnits}</p>
      ) : (
        <Difference {...ground} from={reference} to={other} />
      )}
      <FiguresTable scenarios={scenarios} layer={ground.layer} />
    </div>
  );
}

function LinkedMap({
  scenario,
  group,
  ...rest
}: Ground & { scenario: Solved; shared: Set<string>; group: Set<MapCanvas> }) {
  const model = modelOf(scenario.request);
  const overlays = useMemo(() => defaultOverlays(model), [model]);
  return (
    <ScenarioMap
      {...rest}
      scenario={scenario}
      request={scenario.request}
      title={scenario.name}
      focus={useSiteFocus(scenario.key)}
      overlays={overlays}
      tools={(canvas) => <Link canvas={canvas} group={group} />}
    />
  );
}

let following = false;

/** Makes the maps of a group pan and zoom together. */
function Link({ canvas, group }: { canvas: MapCanvas; group: Set<MapCanvas> }) {
  useLayoutEffect(() => {
    const lead = ({ map }: MapCanvas, followers: Iterable<MapCanvas>) => {
      if (following) return;
      following = true;
      for (const other of followers)
        if (other.map !== map) other.map.jumpTo({ center: map.getCenter(), zoom: map.getZoom() });
      following = false;
    };
    const [first] = group;
    if (first) lead(first, [canvas]);
    group.add(canvas);
    return canvas.listen(
      canvas.map.on("move", () => lead(canvas, group)),
      { unsubscribe: () => group.delete(canvas) },
    );
  }, [canvas]);
  return null;
}

function Difference({ from, to, ...ground }: Ground & { from: Solved; to: Solved }) {
  const words = text.compare;
  const layer = format.measured(ground.layer, to.request);
  const { looks, cut, closer, farther, same } = useMemo(
    () => changes(from.result, to.result, format.typedUnit(layer).length),
    [from.result, to.result],
  );
  const shared = useMemo(() => sharedSites([from.result, to.result]), [from.result, to.result]);
  const amount = (value: number) => format.amount(value, format.countedBy(to.result.weight, layer));
  const labels = words.classes(format.distance(cut, layer));
  return (
    <div class="difference">
      <ScenarioMap
        {...ground}
        scenario={to}
        title={words.against(to.name, from.name)}
        focus={useSiteFocus(to.key)}
        overlays={plain}
        looks={looks}
        shared={shared}
      />
      <div class="shades">
        <Sentence marked={words.counts(amount(closer), amount(farther), amount(same))} />
        <ul class="scale">
          {changePalette.map((colour, k) => (
            <li key={colour}>
              <i style={{ background: `var(${colour})` }} />
              {labels[k]}
            </li>
          ))}
        </ul>
      </div>
    </div>
  );
}
