import { Fragment } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { api } from "../api/client";
import type { Facility, Result } from "../api/types";
import { fromMap } from "../map/marks";
import { districtColour } from "../map/views";
import { attempt, notify } from "../shell/notice";
import { change, type OpenLayer } from "../shell/workspace";
import { text } from "../text";
import * as format from "../text/format";
import { copy } from "../ui/clipboard";
import { RenameDialog } from "../ui/RenameDialog";
import type { SiteFocus } from "./focus";
import { gainOf } from "./summary";

interface Props {
  result: Result;
  layer: OpenLayer;
  focus: SiteFocus;
}

type Row = Facility & { site: number };
const collator = new Intl.Collator("en", { numeric: true });
const last = Number.MAX_SAFE_INTEGER;

const served = ({ captured_demand, load, demand }: Facility) => captured_demand ?? load ?? demand;

/** Each column's first order. */
const orders = {
  name: (a: Row, b: Row) => collator.compare(a.name, b.name),
  order: (a: Row, b: Row) => (a.order ?? last) - (b.order ?? last),
  demand: (a: Row, b: Row) => served(b) - served(a),
  mean: (a: Row, b: Row) => b.mean_distance - a.mean_distance,
};
type Column = keyof typeof orders;

export function FacilityTable({ result, layer, focus }: Props) {
  const words = text.table;
  const [order, setOrder] = useState<{ by: Column; sign: number }>({ by: "order", sign: 1 });
  const rows = useMemo(
    () =>
      result.facilities
        .map((facility, site) => ({ ...facility, site }))
        .sort((a, b) => order.sign * orders[order.by](a, b)),
    [result, order],
  );
  const body = useRef<HTMLTableSectionElement>(null);
  const chosen = focus.chosen.value;
  useEffect(() => {
    if (chosen?.on === "map") body.current?.querySelector(".chosen")?.scrollIntoView({ block: "center" });
  }, [chosen]);

  const hasLoads = result.facilities[0]?.load !== undefined;
  const columns: [Column, string][] = [
    ["name", words.site],
    ["order", words.order],
    ["demand", hasLoads ? words.load : words.demand[format.countedBy(result.weight, layer)]],
    ["mean", words.mean],
  ];
  const rises = order.sign > 0 === (order.by === "name" || order.by === "order");
  const point = (site: number | null) => () => {
    focus.hovered.value = site;
  };
  return (
    <table class="facilities" onPointerLeave={point(null)}>
      <caption class="hint">
        {result.p > 1 && result.facilities[0]?.order ? words.inOrder : words.title}
      </caption>
      <thead>
        <tr>
          {columns.map(([by, title]) => (
            <th key={by} aria-sort={by !== order.by ? undefined : rises ? "ascending" : "descending"}>
              <button type="button" onClick={() => setOrder({ by, sign: by === order.by ? -order.sign : 1 })}>
                {title}
              </button>
            </th>
          ))}
        </tr>
      </thead>
      <tbody ref={body}>
        {rows.map(({ site, ...facility }) => (
          <Fragment key={site}>
            <tr
              class={site === chosen?.site ? "chosen" : site === focus.hovered.value ? "hovered" : undefined}
              onPointerEnter={point(site)}
              onClick={() => {
                focus.chosen.value = site === chosen?.site ? null : { site, on: "table" };
              }}
            >
              <td>
                <button
                  type="button"
                  class="site"
                  aria-expanded={site === chosen?.site}
                  title={facility.name}
                  onFocus={point(site)}
                  onBlur={point(null)}
                >
                  <b style={{ borderColor: `var(${districtColour(facility)})` }}>{facility.label}</b>{" "}
                  <span>{shownName(facility)}</span>
                </button>
              </td>
              <td>
                {facility.order && words.place(facility.order)}
                <small>{gainOf(facility, result, layer)}</small>
              </td>
              <td>
                {[served(facility), facility.capacity ?? []].flat().map(format.number).join("\u00a0/\u00a0")}
              </td>
              <td>{format.distance(facility.mean_distance, layer)}</td>
            </tr>
            {site === chosen?.site && <SiteActions result={result} layer={layer} site={site} />}
          </Fragment>
        ))}
      </tbody>
    </table>
  );
}

/** A bare row number beside a label would read as a second label. */
const shownName = ({ name, id }: Facility) =>
  name === id && /^\d+$/.test(id) ? text.table.numbered(id) : name;

function SiteActions({ result, layer, site }: Omit<Props, "focus"> & { site: number }) {
  const words = text.table;
  const [renaming, setRenaming] = useState(false);
  const [facility, at] = [result.facilities[site], result.sites[site]];
  if (!facility || !at) return null;
  const { label = "", capacity_used } = facility;
  // Latitude first, as web maps take it.
  const position = layer.on_globe ? [at[1], at[0]] : fromMap(layer, at);
  const coordinates = position.map((value) => Number(value.toFixed(6))).join(", ");
  const facts = [
    words.id(facility.id),
    words.longest(format.distance(facility.max_distance, layer)),
    capacity_used !== undefined && text.result.capacityUsed(format.share(capacity_used)),
  ];
  return (
    <tr class="chosen actions">
      <td colSpan={4}>
        <p class="hint">{facts.filter(Boolean).join(" · ")}</p>
        <button type="button" class="link" onClick={() => setRenaming(true)}>
          {text.scenarios.rename}
        </button>
        <button
          type="button"
          class="link"
          onClick={() => attempt(() => copy(coordinates).then(() => notify(words.copied)))}
        >
          {words.copy(coordinates)}
        </button>
        {renaming && (
          <RenameDialog
            title={words.rename(label)}
            name={facility.name}
            ifEmpty={words.ifUnnamed}
            onName={(name) => change(() => api.renameSite(label, name))}
            onClose={() => setRenaming(false)}
          />
        )}
      </td>
    </tr>
  );
}
