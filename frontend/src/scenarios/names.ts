import { modelOf, optionOf } from "../api/catalog";
import type { Layer, Request } from "../api/types";
import { text } from "../text";
import * as format from "../text/format";
import { say } from "../text/message";

export const isEdited = ({ pin, forbid, forbid_areas, added }: Request) =>
  [pin, forbid, forbid_areas, added].some((list) => list?.length);

function sitesAsked({ p, existing, budget, close }: Request): string {
  const words = text.scenarios.names;
  const parts = [
    p ? text.sites(format.number(p), existing !== undefined) : "",
    budget ? say("option.budget.at", { value: format.compact(budget) }) : "",
    close ? say("option.close.at", { value: format.number(close), count: close }) : "",
  ];
  return parts.filter(Boolean).join(", ") || (p === 0 ? words.today : words.fewest);
}

/** A first name for a scenario, from what sets it apart. */
export function nameOf(request: Request, layer: Pick<Layer, "distance_unit">, withRadius: boolean): string {
  const words = text.scenarios.names;
  const model = modelOf(request);
  const { opening_cost = "" } = request;
  const radius = format.distance(Number(request.radius), format.measured(layer, request));
  const parts = [
    say(`model.${model.words}.scenario`, {
      sites: sitesAsked(request),
      cost: Number.isNaN(Number(opening_cost)) ? opening_cost : format.compact(Number(opening_cost)),
      target: format.share(request.share ?? 1),
      radius,
    }),
  ];
  if (request.radius && withRadius && !optionOf("radius")?.required_by.includes(model.name))
    parts.push(words.reach(radius));
  if (request.aversion)
    parts.push(say("option.aversion.at", { value: format.number(request.aversion) }).toLowerCase());
  if (request.spacing) parts.push(words.spaced);
  if (request.per) parts.push(words.quotas);
  if (request.streets) parts.push(say(`option.travel.${request.travel ?? "walk"}`).toLowerCase());
  if (request.capacity) parts.push(words.capacity(request.capacity));
  if (isEdited(request)) parts.push(words.edited);
  return parts.join(", ");
}
