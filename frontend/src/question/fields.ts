import type { Field, Layer } from "../api/types";

const people =
  /pop|pob|pessoa|person|people|resid|habit|morador|house|hogar|domic|child|crian|elder|idos|age|vap|job|empre|stud|alun|alum|demand/i;
const notACount =
  /(^|[^a-z])(f?id|gid|objectid|x|y|z|lat|lon|lng|long|cd|cod|code|fips|zip)([^a-z]|$)|latit|longit|intpt|geoid|area|aland|awater|perim|length|shape|(fp|ce)\d*$|dens/i;

/** The fields that hold numbers, in three ranks: those that look like demand, the rest, and ids or measures. */
export function rankFields({ fields, population }: Pick<Layer, "fields" | "population">): Field[][] {
  const rankOf = ({ name, total }: Field) => {
    if (name === population) return 0;
    if (notACount.test(name) || (total ?? 0) <= 0) return 2;
    return people.test(name) ? 0 : 1;
  };
  const numeric = fields.filter(({ total }) => total !== null);
  const ranks = [0, 1, 2].map((rank) => numeric.filter((field) => rankOf(field) === rank));
  ranks[0]?.sort(
    (a, b) =>
      Number(b.name === population) - Number(a.name === population) || (b.total ?? 0) - (a.total ?? 0),
  );
  return ranks;
}
