import type { Edits, LonLat, Places, Position } from "../api/types";
import type { MapCanvas } from "../map/canvas";
import { metresBetween } from "../map/ground";
import type { Scenario } from "../scenarios/store";
import type { Session } from "../shell/workspace";

export interface Editing extends Session {
  canvas: MapCanvas;
  candidates: Places;
  scenario: Scenario | null;
}

export function nearest({ centres, ids }: Places, to: LonLat): string | undefined {
  let [best, least] = [-1, Number.POSITIVE_INFINITY];
  centres.forEach((centre, k) => {
    const metres = metresBetween(centre, to);
    if (metres < least) [best, least] = [k, metres];
  });
  return ids[best];
}

/** Sets a mark on a candidate, or clears it if it is set. No candidate is both pinned and forbidden. */
export function toggle(edits: Edits, mark: "pin" | "forbid", id: string): Edits {
  const others = (ids: string[] = []) => ids.filter((other) => other !== id);
  const cleared = { pin: others(edits.pin), forbid: others(edits.forbid) };
  return edits[mark]?.includes(id) ? cleared : { ...cleared, [mark]: [...cleared[mark], id] };
}

/** Adds a candidate under a name that none has. */
export function add(
  { added = [] }: Edits,
  taken: string[],
  at: Position,
): { id: string; added: Edits["added"] } {
  const names = new Set([...taken, ...added.map(({ id }) => id)]);
  let number = 1;
  while (names.has(`added-${number}`)) number++;
  const id = `added-${number}`;
  return { id, added: [...added, { id, at }] };
}
