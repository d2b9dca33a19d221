import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Facility, Result } from "../api/types";
import { districtColours } from "../map/districts";
import { siteLabel } from "../map/picture";
import type { OpenLayer } from "../shell/workspace";
import { text } from "../text";
import * as format from "../text/format";
import type { SiteFocus } from "./focus";

type Row = Facility & { site: number };
type Column = "site" | "id" | "demand" | "mean_distance" | "max_distance";

const collator = new Intl.Collator("en", { numeric: true });
const compare = (a: Row, b: Row, by: Column) => (by === "id" ? collator.compare(a.id, b.id) : a[by] - b[by]);

export function FacilityTable({
  result,
  layer,
  focus,
}: {
  result: Result;
  layer: OpenLayer;
  focus: SiteFocus;
}) {
  const [order, setOrder] = useState<{ by: Column; sign: number }>({ by: "site", sign: 1 });
  const rows = useMemo(
    () =>
      result.facilities
        .map((facility, site) => ({ ...facility, site, demand: facility.load ?? facility.demand }))
        .sort((a, b) => order.sign * compare(a, b, order.by)),
    [result, order],
  );
  const body = useRef<HTMLTableSectionElement>(null);
  const chosen = focus.chosen.value;
  useEffect(() => {
    if (chosen?.on === "map") body.current?.querySelector(".chosen")?.scrollIntoView({ block: "nearest" });
  }, [chosen]);

  const hasLoads = result.facilities[0]?.load !== undefined;
  const colours = districtColours(layer.centres, result);
  const columns: [Column, string][] = [
    ["site", text.table.site],
    ["id", text.table.id],
    ["demand", hasLoads ? text.table.load : text.table.demand[format.countedBy(result.weight, layer)]],
    ["mean_distance", text.table.mean],
    ["max_distance", text.table.longest],
  ];
  const sortBy = (by: Column) =>
    setOrder({ by, sign: by === order.by ? -order.sign : by === "site" || by === "id" ? 1 : -1 });
  return (
    <table
      class="facilities"
      onPointerLeave={() => {
        focus.hovered.value = null;
      }}
    >
      <caption>{text.table.title}</caption>
      <thead>
        <tr>
          {columns.map(([column, title]) => (
            <th
              key={column}
              aria-sort={column !== order.by ? undefined : order.sign > 0 ? "ascending" : "descending"}
            >
              <button type="button" onClick={() => sortBy(column)}>
                {title}
              </button>
            </th>
          ))}
        </tr>
      </thead>
      <tbody ref={body}>
        {rows.map(({ site, ...facility }) => (
          <tr
            key={site}
            class={site === chosen?.site ? "chosen" : site === focus.hovered.value ? "hovered" : undefined}
            onPointerEnter={() => {
              focus.hovered.value = site;
            }}
            onClick={() => {
              focus.chosen.value = { site, on: "table" };
            }}
          >
            <td>
              <button type="button" aria-label={text.table.show(siteLabel(result, site))}>
                <i style={{ background: `var(${colours[site]})` }} />
                {siteLabel(result, site)}
              </button>
            </td>
            <td class="one-line" title={facility.id}>
              {facility.id}
            </td>
            <td>
              {[facility.demand, facility.capacity ?? []].flat().map(format.number).join("\u00a0/\u00a0")}
              {facility.capacity_used !== undefined && (
                <span class="hint"> {format.share(facility.capacity_used)}</span>
              )}
            </td>
            <td>{format.distance(facility.mean_distance, layer)}</td>
            <td>{format.distance(facility.max_distance, layer)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
