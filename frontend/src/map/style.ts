import type { ExpressionSpecification, LayerSpecification, StyleSpecification } from "maplibre-gl";
import { api } from "../api/client";
import type { Layer } from "../api/types";
import { themed } from "../styles/theme";
import { markLayers, sketchLayers } from "./marks";

export const blocks = { source: "blocks", sourceLayer: "features" };

const flag = (name: string): ExpressionSpecification => ["boolean", ["feature-state", name], false];
const either = <T extends string | number>(name: string, on: T, off: T): ExpressionSpecification => [
  "case",
  flag(name),
  on,
  off,
];

/** Blocks turn translucent over a base map. */
export const blockOpacity = (overBaseMap: boolean) =>
  overBaseMap ? either("faint", 0.15, 0.6) : either("faint", 0.3, 1);

function blockLayers(): LayerSpecification[] {
  const from = { source: blocks.source, "source-layer": blocks.sourceLayer };
  const areas = { ...from, filter: ["==", ["geometry-type"], "Polygon"] as ExpressionSpecification };
  const colour: ExpressionSpecification = [
    "to-color",
    ["coalesce", ["feature-state", "colour"], themed("--demand-none")],
  ];
  return [
    {
      id: "areas",
      type: "fill",
      ...areas,
      paint: { "fill-color": colour, "fill-opacity": blockOpacity(false) },
    },
    {
      id: "hatching",
      type: "fill",
      ...areas,
      paint: { "fill-pattern": "hatch", "fill-opacity": either("hatched", 1, 0) },
    },
    {
      id: "edges",
      type: "line",
      ...areas,
      paint: {
        "line-color": themed("--map-edge"),
        "line-width": ["interpolate", ["linear"], ["zoom"], 9, 0, 10.5, 0.25, 13, 0.6, 16, 1.5],
      },
    },
    {
      id: "hovered-edge",
      type: "line",
      ...areas,
      paint: { "line-color": themed("--site"), "line-width": 1.5, "line-opacity": either("hovered", 1, 0) },
    },
    {
      id: "paths",
      type: "line",
      ...from,
      filter: ["==", ["geometry-type"], "LineString"],
      paint: { "line-color": colour, "line-width": either("hovered", 4, 2) },
    },
    {
      id: "points",
      type: "circle",
      ...from,
      filter: ["==", ["geometry-type"], "Point"],
      paint: {
        "circle-color": ["case", flag("hatched"), themed("--map-ground"), colour],
        "circle-opacity": either("faint", 0.4, 1),
        "circle-radius": ["interpolate", ["linear"], ["zoom"], 6, 2.5, 13, 4.5, 17, 8],
        "circle-stroke-color": either("hovered", themed("--site"), themed("--hatch")),
        "circle-stroke-width": either("hovered", 2, 0.6),
      },
    },
  ];
}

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

export function mapStyle(layer: Layer): StyleSpecification {
  const empty = () => ({
    type: "geojson" as const,
    data: { type: "FeatureCollection" as const, features: [] },
  });
  return {
    version: 8,
    transition: { duration: 0 },
    sources: {
      [blocks.source]: { type: "vector", tiles: [api.tileTemplate(layer.id)], maxzoom: 16 },
      lines: { ...empty(), tolerance: 0 },
      circles: empty(),
      route: empty(),
      sites: empty(),
      marks: empty(),
      sketch: empty(),
    },
    layers: [...blockLayers(), ...resultLayers(), ...sketchLayers()],
  };
}

/** Diagonal stripes, which mark a block without relying on colour. */
export function hatchImage(): ImageData {
  const size = 12;
  const pen = Object.assign(document.createElement("canvas"), { width: size, height: size }).getContext("2d");
  if (!pen) return new ImageData(size, size);
  pen.strokeStyle = themed("--hatch");
  pen.lineWidth = 1.5;
  for (const shift of [-size, 0, size]) {
    pen.moveTo(shift, size);
    pen.lineTo(shift + size, 0);
  }
  pen.stroke();
  return pen.getImageData(0, 0, size, size);
}
