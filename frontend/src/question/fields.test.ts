import { expect, test } from "vitest";
import { rankFields } from "./fields";

test("likely demand comes first, and ids and positions last", () => {
  const totals = {
    OBJECTID: 55,
    INTPTLAT20: 397,
    V014: 9,
    children: 20,
    NAME: null,
    ALAND20: 1e6,
    POP: 15,
    lon: -45,
  };
  const fields = Object.entries(totals).map(([name, total]) => ({ name, total, type: "", blanks: 0 }));
  expect(rankFields({ fields, population: "POP" }).map((rank) => rank.map(({ name }) => name))).toEqual([
    ["POP", "children"],
    ["V014"],
    ["OBJECTID", "INTPTLAT20", "ALAND20", "lon"],
  ]);
});
