import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { modelOf } from "../api/catalog";
import { api } from "../api/client";
import type { Figures, LonLat } from "../api/types";
import { fromMap } from "../map/marks";
import { collect } from "../map/picture";
import { difference } from "../result/summary";
import { reuse } from "../scenarios/ScenarioMenu";
import { solve } from "../scenarios/store";
import { report } from "../shell/notice";
import { ask, session } from "../shell/workspace";
import { text } from "../text";
import { amount, countedBy, measured } from "../text/format";
import { add, type Editing } from "./edits";

interface Move {
  site: number;
  to: LonLat;
}

/** Lets a facility be dragged, and says what that would cost. The scenario itself never changes. */
export function MoveSite({ canvas, candidates, layer, scenario }: Editing) {
  const [move, setMove] = useState<Move | null>(null);
  const [scored, setScored] = useState<{ move: Move; figures: Figures } | null>(null);
  const asking = useRef(false);
  const result = scenario?.result;

  useLayoutEffect(() => {
    const { map } = canvas;
    let held: number | null = null;
    return canvas.listen(
      map.on("mousedown", (event) => {
        const pointed = canvas.featureAt(event.point.x, event.point.y);
        if (!result || pointed?.kind !== "site" || event.originalEvent.button !== 0) return;
        const { matrix, capacity, existing_capacity } = scenario.request;
        if (matrix || capacity || existing_capacity || !modelOf(scenario.request).by_nearest) return; // Only a solve can score those.
        event.preventDefault(); // Or the map would pan.
        held = pointed.index;
      }),
      map.on("mousemove", (event) => {
        if (event.originalEvent.buttons === 0) held = null;
        if (held !== null) setMove({ site: held, to: event.lngLat.toArray() });
      }),
      { unsubscribe: () => canvas.draw("sketch", collect([])) },
    );
  }, [canvas, result]);

  useLayoutEffect(() => {
    const from = move && result?.sites[move.site];
    if (!from) return canvas.draw("sketch", collect([]));
    canvas.draw(
      "sketch",
      collect(
        [
          { type: "LineString", coordinates: [from, move.to] },
          { type: "Point", coordinates: move.to },
        ],
        () => ({ size: 10 }),
      ),
    );
  }, [move]);

  // One question at a time: when its answer comes, the pointer's latest place is asked about.
  useEffect(() => {
    if (!move || !scenario || asking.current || scored?.move === move) return;
    asking.current = true;
    api
      .move(scenario.id, move.site, fromMap(layer, move.to))
      .finally(() => {
        asking.current = false;
      })
      .then((figures) => setScored({ move, figures }), report);
  }, [move, scored]);

  if (!move || !scored || !result) return null;
  const moved = result.facilities[move.site];
  const { too_far, unserved } = scored.figures;
  const stranded = (unserved?.demand ?? 0) - (result.unserved?.demand ?? 0);
  const people = (demand: number) => amount(demand, countedBy(result.weight, layer));
  const pinHere = async () => {
    await reuse(scenario);
    const question = session.value?.question ?? {};
    const { id, added } = add(question, candidates.ids, fromMap(layer, move.to));
    ask({ added, pin: [...(scenario.request.pin ?? []).filter((pinned) => pinned !== moved?.id), id] });
    await solve();
  };
  return (
    <div class="edit-note" role="status">
      <p>
        <strong>{text.edit.moved(moved?.label ?? "", result.status === "optimal" && result.p > 0)}</strong>{" "}
        {difference(result, scored.figures, measured(layer, scenario.request))}
      </p>
      {too_far && <p class="warning">{text.edit.tooFar(people(too_far.demand))}</p>}
      {stranded > 0 && <p class="warning">{text.edit.noRoute(people(stranded))}</p>}
      {!moved?.existing && (
        <button type="button" class="primary" onClick={pinHere}>
          {text.edit.pinHere}
        </button>
      )}
      <button type="button" onClick={() => setMove(null)}>
        {text.edit.putBack}
      </button>
    </div>
  );
}
