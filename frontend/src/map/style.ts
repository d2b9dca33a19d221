import type { ExpressionSpecification, LayerSpecification, StyleSpecification } from "maplibre-gl";
import { themed } from "../styles/theme";
import { markLayers, sketchLayers } from "./marks";

export const flag = (name: string): ExpressionSpecification => ["boolean", ["feature-state", name], false];
export const either = <T extends string | number>(name: string, on: T, off: T): ExpressionSpecification => [
  "case",
  flag(name),
  on,
  off,
];

/** Many sites get small, unnumbered marks until the map is zoomed in on them. */
export function siteRadius(count: number, homeZoom: number, small: boolean): ExpressionSpecification {
  const far = count <= mostNumbered(small) ? (small ? 8 : 11) : small || count > 150 ? 3 : 5;
  const near = Math.max(homeZoom + 0.5, labelZoom(count, homeZoom, small));
  return [
    "interpolate",
    ["linear"],
    ["zoom"],
    homeZoom,
    either("lit", far + 3, far),
    near,
    either("lit", 14, 11),
  ];
}

const mostNumbered = (small: boolean) => (small ? 12 : 40);

export const labelZoom = (count: number, homeZoom: number, small: boolean) =>
  count > mostNumbered(small) ? homeZoom + 0.5 + Math.log2(count / mostNumbered(small)) / 2 : 0;

function resultLayers(): LayerSpecification[] {
  const [ink, paper] = [themed("--site"), themed("--on-site")];
  const label: ExpressionSpecification = [
    "case",
    ["all", ["get", "existing"], ["!", flag("lit")]],
    ink,
    paper,
  ];
  return [
    // An empty layer, so that streets can go between the blocks and the result.
    { id: aboveBlocks, type: "background", layout: { visibility: "none" } },
    {
      id: "lines",
      type: "line",
      source: "lines",
      paint: { "line-color": ink, "line-width": either("lit", 1, 0.6) },
    },
    {
      id: "circle-areas",
      type: "fill",
      source: "circles",
      filter: ["==", ["geometry-type"], "Polygon"],
      paint: { "fill-color": ink, "fill-opacity": either("lit", 0.16, 0.03) },
    },
    {
      id: "circles",
      type: "line",
      source: "circles",
      paint: { "line-color": ink, "line-width": either("lit", 2.5, 1.25) },
    },
    {
      id: "route",
      type: "line",
      source: "route",
      layout: { "line-join": "round", "line-cap": "round" },
      paint: { "line-color": themed("--site-lit"), "line-width": 4 },
    },
    ...markLayers(),
    {
      id: "zones",
      type: "circle",
      source: "zones",
      paint: {
        "circle-radius": 7,
        "circle-color": ["get", "colour"],
        "circle-stroke-color": ink,
        "circle-stroke-width": 1,
      },
    },
    {
      id: "sites",
      type: "circle",
      source: "sites",
      paint: {
        "circle-color": [
          "case",
          flag("lit"),
          themed("--site-lit"),
          ["get", "existing"],
          paper,
          ["get", "pinned"],
          themed("--pinned"),
          ink,
        ],
        "circle-stroke-color": [
          "case",
          ["get", "shared"],
          themed("--shared"),
          ["get", "existing"],
          ink,
          paper,
        ],
        "circle-stroke-width": ["case", ["get", "shared"], 3.5, 2],
      },
    },
    {
      id: "site-labels",
      type: "symbol",
      source: "sites",
      layout: {
        "text-field": ["get", "label"],
        "text-font": ["Inter Variable", "sans-serif"],
        "text-size": 11,
        "text-allow-overlap": true,
      },
      paint: {
        "text-color": label,
        "text-halo-color": label,
        "text-halo-width": 0.2,
      },
    },
  ];
}

// Other layers go in below these.
export const aboveBlocks = "above-blocks";
export const aboveStreets = "lines";

export function mapStyle(): StyleSpecification {
  const empty = () => ({
    type: "geojson" as const,
    data: { type: "FeatureCollection" as const, features: [] },
  });
  return {
    version: 8,
    transition: { duration: 0 },
    sources: {
      lines: { ...empty(), tolerance: 0 },
      circles: empty(),
      route: empty(),
      zones: empty(),
      sites: empty(),
      marks: empty(),
      sketch: empty(),
    },
    layers: [...resultLayers(), ...sketchLayers()],
  };
}
