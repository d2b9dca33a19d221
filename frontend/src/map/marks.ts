import type { Feature, FeatureCollection, Geometry } from "geojson";
import type { ExpressionSpecification, LayerSpecification } from "maplibre-gl";
import type { Frame, LonLat, Places, Position, Request } from "../api/types";
import { themed } from "../styles/theme";

// What a request puts on the map: candidates, existing facilities and the planner's edits.

export type Mark =
  "candidate" | "existing" | "added" | "pinned" | "forbidden" | "stranded" | "warned" | "closed" | "rival";

export const toMap = ({ origin, stretch }: Frame, [x, y]: Position): LonLat => [
  (x - origin[0]) * stretch[0],
  (y - origin[1]) * stretch[1],
];
export const fromMap = ({ origin, stretch }: Frame, [x, y]: LonLat): Position => [
  x / stretch[0] + origin[0],
  y / stretch[1] + origin[1],
];

/** A layer's places, and the candidates that were added on the map. */
export function withAdded(
  places: Places | undefined,
  { added = [] }: Partial<Request>,
  frame: Frame,
): Places {
  return {
    areas: [],
    ids: [...(places?.ids ?? []), ...added.map(({ id }) => id)],
    centres: [...(places?.centres ?? []), ...added.map(({ at }) => toMap(frame, at))],
  };
}

export function marksOf(
  request: Partial<Request>,
  frame: Frame,
  candidates: Places,
  existing: Places | undefined,
  { stranded, warned, closed, rivals }: Record<"stranded" | "warned" | "closed" | "rivals", LonLat[]>,
): FeatureCollection<Geometry, { mark: Mark }> {
  const feature = (mark: Mark, geometry: Geometry): Feature<Geometry, { mark: Mark }> => ({
    type: "Feature",
    geometry,
    properties: { mark },
  });
  const points = (mark: Mark, centres: LonLat[] = []) =>
    centres.map((coordinates) => feature(mark, { type: "Point", coordinates }));
  const named = (ids: string[] = []) => {
    const wanted = new Set(ids);
    return wanted.size === 0 ? [] : candidates.centres.filter((_, k) => wanted.has(candidates.ids[k] ?? ""));
  };
  const areas = (request.forbid_areas ?? []).map((corners) =>
    feature("forbidden", {
      type: "Polygon",
      coordinates: [[...corners, ...corners.slice(0, 1)].map((corner) => toMap(frame, corner))],
    }),
  );
  return {
    type: "FeatureCollection",
    features: [
      ...areas,
      ...points("candidate", request.candidates ? candidates.centres : []),
      ...points("existing", request.existing ? existing?.centres : []),
      ...points("closed", closed),
      ...points("rival", rivals),
      ...points("added", named(request.added?.map(({ id }) => id))),
      ...points("forbidden", named(request.forbid)),
      ...points("stranded", stranded),
      ...points("warned", warned),
      ...points("pinned", named(request.pin)),
    ],
  };
}

const is = (type: string): ExpressionSpecification => ["==", ["geometry-type"], type];

export function markLayers(): LayerSpecification[] {
  const [ink, paper, forbidden, pinned] = [
    themed("--site"),
    themed("--on-site"),
    themed("--forbidden"),
    themed("--pinned"),
  ];
  const mark: ExpressionSpecification = ["get", "mark"];
  return [
    {
      id: "forbidden-areas",
      type: "fill",
      source: "marks",
      filter: is("Polygon"),
      paint: { "fill-color": forbidden, "fill-opacity": 0.22 },
    },
    {
      id: "forbidden-edges",
      type: "line",
      source: "marks",
      filter: is("Polygon"),
      paint: { "line-color": forbidden, "line-width": 2, "line-dasharray": [3, 1.5] },
    },
    {
      id: "marks",
      type: "circle",
      source: "marks",
      filter: is("Point"),
      paint: {
        "circle-radius": [
          "match",
          mark,
          "candidate",
          3,
          "added",
          5,
          ["existing", "rival"],
          6,
          ["stranded", "warned"],
          6,
          8,
        ],
        "circle-color": [
          "match",
          mark,
          "pinned",
          pinned,
          "forbidden",
          forbidden,
          "rival",
          themed("--rival"),
          ["candidate", "closed"],
          ink,
          paper,
        ],
        "circle-stroke-color": [
          "match",
          mark,
          "existing",
          ink,
          "added",
          pinned,
          "stranded",
          forbidden,
          "warned",
          themed("--bound"),
          paper,
        ],
        "circle-stroke-width": ["match", mark, "candidate", 1, ["stranded", "warned"], 3, 2],
      },
    },
    {
      id: "crosses",
      type: "symbol",
      source: "marks",
      filter: ["all", is("Point"), ["in", mark, ["literal", ["forbidden", "closed"]]]],
      layout: {
        "text-field": "×",
        "text-font": ["Inter Variable", "sans-serif"],
        "text-size": 15,
        "text-allow-overlap": true,
      },
      paint: { "text-color": paper },
    },
  ];
}

/** An area being drawn, or a facility being dragged. */
export function sketchLayers(): LayerSpecification[] {
  const colour = themed("--site-lit");
  return [
    {
      id: "sketch-line",
      type: "line",
      source: "sketch",
      paint: { "line-color": colour, "line-width": 2, "line-dasharray": [2, 1.5] },
    },
    {
      id: "sketch-points",
      type: "circle",
      source: "sketch",
      filter: is("Point"),
      paint: {
        "circle-radius": ["coalesce", ["get", "size"], 4],
        "circle-color": colour,
        "circle-stroke-color": themed("--on-site"),
        "circle-stroke-width": 2,
      },
    },
  ];
}
