import type { Layer, Request } from "../api/types";
import { isCovering } from "../question/question";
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
  const parts = [
    model === "fixed-cost"
      ? words.cost(cost)
      : model === "cover-all"
        ? words.reachAll(format.share(request.share ?? 1))
        : sites,
  ];
  if (model === "center") parts.push(words.center);
  if (radius && (isCovering(model) || withRadius)) {
    parts.push(
      (model === "cover" ? words.cover : words.reach)(
        format.distance(Number(radius), format.measured(layer, request)),
      ),
    );
  }
  if (request.streets)
    parts.push(text.travel.modes[request.travel === "drive" ? "drive" : "walk"].toLowerCase());
  if (request.capacity) parts.push(words.capacity(request.capacity));
  if (isEdited(request)) parts.push(words.edited);
  return parts.join(", ");
}
