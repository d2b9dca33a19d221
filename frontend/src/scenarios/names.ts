import type { Layer, Request } from "../api/types";
import { text } from "../text";
import * as format from "../text/format";

export const isEdited = ({ pin, forbid, forbid_areas, added }: Request) =>
  [pin, forbid, forbid_areas, added].some((list) => list?.length);

/** A first name for a scenario, from what sets it apart. */
export function nameOf(request: Request, layer: Pick<Layer, "distance_unit">, withRadius: boolean): string {
  const words = text.scenarios.names;
  const { model, p = 0, opening_cost = "", radius, existing } = request;
  const cost = Number.isNaN(Number(opening_cost)) ? opening_cost : format.compact(Number(opening_cost));
  const sites = p === 0 ? words.today : text.sites(format.number(p), existing !== undefined);
  const parts = [model === "fixed-cost" ? words.cost(cost) : sites];
  if (radius && (model === "cover" || withRadius)) {
    parts.push((model === "cover" ? words.cover : words.reach)(format.distance(Number(radius), layer)));
  }
  if (isEdited(request)) parts.push(words.edited);
  return parts.join(", ");
}
