import { modelOf, type Option, optionOf, options } from "../api/catalog";
import type { Key, Request, Settings } from "../api/types";

// From the form's settings to the requests that are solved, by the server's table of options.

const isGiven = (value: unknown) =>
  value !== undefined && value !== "" && value !== false && !(Array.isArray(value) && value.length === 0);

/** Whether the request's model takes an option, and all that the option needs is given. */
export function applies(option: Option, request: Request): boolean {
  const isTaken = option.models.includes(modelOf(request).name) || isMet(option.also_with, request);
  return isTaken && (option.needs ?? []).every((any) => any.some((key) => isMet(key, request)));
}

function isMet(key: string | undefined, request: Request): boolean {
  const needed = optionOf(key ?? "");
  return needed !== undefined && isGiven(request[needed.key]) && applies(needed, request);
}

export const isRequired = (option: Option, request: Request) =>
  isMet(option.also_with, request) ||
  (option.required_by.includes(modelOf(request).name) && !option.unless?.some((key) => isMet(key, request)));

/** The form's request with the first value of each sweep, which is enough to tell what applies. */
export function firstOf({ request, sweep }: Settings): Request {
  const swept = Object.entries(sweep).flatMap(([key, values]) => values.slice(0, 1).map((one) => [key, one]));
  return { ...request, ...Object.fromEntries(swept.filter(([key]) => !isGiven(request[key as Key]))) };
}

/** Whether a request scores the existing facilities as they are. */
export const isToday = ({ p, close }: Request) => p === 0 && !close;

/** The form shows the first choice until another is made, and so asks for it. */
const firstChoice = ({ key, choices, expert, own_control }: Option) =>
  expert || (own_control && key !== "travel") ? undefined : choices?.[0];

/** Drops what the form holds for other models and other ways to travel, and does not show. A breakdown is asked for apart. */
function shown(request: Request, given = request): Request {
  const kept = options.filter((option) => option.group !== "breakdown" && applies(option, given));
  return Object.fromEntries(kept.map((option) => [option.key, request[option.key] ?? firstChoice(option)]));
}

/** One request for each combination, neighbours together, so that each starts from the last. */
export function requestsOf({ request, sweep }: Settings): Request[] {
  const given = firstOf({ request, sweep });
  let requests = [shown(request, given)];
  for (const option of options) {
    const values = sweep[option.key] ?? [];
    const isSwept = option.sweeps && applies(option, given) && !isGiven(request[option.key]);
    if (!isSwept || (values.length === 0 && !isRequired(option, given))) continue;
    const spell = option.kind === "count" || option.kind === "number" ? Number : String;
    requests = values.flatMap((value) => requests.map((other) => ({ ...other, [option.key]: spell(value) })));
  }
  return requests.map((one) => (isToday(one) ? asToday(one) : one));
}

const namesOfToday: Key[] = ["id", "existing", "existing_id"];

/** The existing facilities alone, without limits that they may not meet. */
export function asToday(request: Request): Request {
  const { name, measure, covers, serves_all } = modelOf({ model: request.model });
  // A table's rows name the candidates too.
  const names: Key[] = request.matrix ? [...namesOfToday, "candidates", "candidate_id"] : namesOfToday;
  const kept = options.filter(
    ({ group, key }) => group === "question" || group === "travel" || names.includes(key),
  );
  return shown({
    ...Object.fromEntries(kept.map(({ key }) => [key, request[key]])),
    model: measure === "share" && !serves_all ? name : covers ? "cover" : "median",
    share: undefined,
    p: 0,
    skip_unreachable: true,
  });
}

/** How hard to try is not part of the question. */
export function sameQuestion(a: Request, b: Request, except?: Key): boolean {
  const spelt = (value: unknown) => JSON.stringify(isGiven(value) ? value : null);
  return options.every(
    ({ key, group }) =>
      key === except || group === "method" || group === "breakdown" || spelt(a[key]) === spelt(b[key]),
  );
}
