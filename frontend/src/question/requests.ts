import { modelOf, type Option, optionOf, options } from "../api/catalog";
import type { Key, Request, Settings } from "../api/types";

// From the form's settings to the requests that are solved, by the server's table of options.

export const isGiven = (value: unknown) =>
  value !== undefined && value !== "" && value !== false && !(Array.isArray(value) && value.length === 0);

/** Whether the request's model takes an option, and all that the option needs is given. */
export function applies(option: Option, request: Request): boolean {
  const isMet = (key: string) => {
    const needed = optionOf(key);
    return needed !== undefined && isGiven(request[needed.key]) && applies(needed, request);
  };
  return (
    option.models.includes(modelOf(request).name) && (option.needs ?? []).every((any) => any.some(isMet))
  );
}

export const isRequired = (option: Option, request: Request) =>
  option.required_by.includes(modelOf(request).name);

/** The form shows the first choice until another is made, and so asks for it. */
const firstChoice = ({ choices, expert, own_control }: Option) =>
  expert || own_control ? undefined : choices?.[0];

/** Drops what the form holds for other models and other ways to travel, and does not show. A breakdown is asked for apart. */
function shown(request: Request): Request {
  const kept = options.filter((option) => option.group !== "breakdown" && applies(option, request));
  return Object.fromEntries(kept.map((option) => [option.key, request[option.key] ?? firstChoice(option)]));
}

/** One request for each combination, neighbours together, so that each starts from the last. */
export function requestsOf({ request, sweep }: Settings): Request[] {
  let requests = [shown(request)];
  for (const option of options) {
    const values = sweep[option.key] ?? [];
    const isSwept = option.sweeps && applies(option, request) && !isGiven(request[option.key]);
    if (!isSwept || (values.length === 0 && !isRequired(option, request))) continue;
    const spell = option.kind === "count" ? Number : String;
    requests = values.flatMap((value) => requests.map((other) => ({ ...other, [option.key]: spell(value) })));
  }
  return requests.map((one) => (one.p === 0 ? asToday(one) : one));
}

const namesOfToday: Key[] = ["id", "existing", "existing_id"];

/** The existing facilities alone, without limits that they may not meet. */
export function asToday(request: Request): Request {
  const { name, maximises, covers } = modelOf(request);
  // A table's rows name the candidates too.
  const names: Key[] = request.matrix ? [...namesOfToday, "candidates", "candidate_id"] : namesOfToday;
  const kept = options.filter(
    ({ group, key }) => group === "question" || group === "travel" || names.includes(key),
  );
  return shown({
    ...Object.fromEntries(kept.map(({ key }) => [key, request[key]])),
    model: maximises ? name : covers ? "cover" : "median",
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
