import type { ExpressionSpecification, LayerSpecification, Map as MapLibre } from "maplibre-gl";
import { api } from "../../api/client";
import type { Frame, Layer } from "../../api/types";
import { themed } from "../../styles/theme";
import { aboveBlocks, either, flag } from "../style";
import type { BlockDrawing, BlockLook } from "./drawing";

const blocks = { source: "blocks", sourceLayer: "features" };

/** Draws the blocks from vector tiles, and colours each through its feature state. */
export class BlockShapes implements BlockDrawing {
  private looks: BlockLook[] = [];
  private outlined: number | null = null;

  constructor(
    private readonly map: MapLibre,
    layer: Layer & Frame,
  ) {
    map.addImage("hatch", hatchImage(), { pixelRatio: 2 });
    map.addSource(blocks.source, { type: "vector", tiles: [api.tileTemplate(layer.id)], maxzoom: 16 });
    const spacing = spacingOf(map, layer);
    const home = map.getZoom();
    for (const spec of blockLayers(pointRadius(spacing, home), edgeWidth(spacing, home)))
      map.addLayer(spec, aboveBlocks);
  }

  paint(looks: BlockLook[]): void {
    const colours = new Map(
      [...new Set(looks.map((look) => look.colour))].map((name) => [name, themed(name)]),
    );
    looks.forEach((look, id) => {
      const old = this.looks[id];
      if (
        old?.colour === look.colour &&
        old.faint === look.faint &&
        old.hatched === look.hatched &&
        old.size === look.size
      )
        return;
      this.map.setFeatureState({ ...blocks, id }, { ...look, colour: colours.get(look.colour) });
    });
    this.looks = looks;
  }

  letThrough(baseMap: boolean): void {
    this.map.setPaintProperty("areas", "fill-opacity", blockOpacity(baseMap));
  }

  outline(id: number | null): void {
    if (id === this.outlined) return;
    if (this.outlined !== null)
      this.map.setFeatureState({ ...blocks, id: this.outlined }, { hovered: false });
    if (id !== null) this.map.setFeatureState({ ...blocks, id }, { hovered: true });
    this.outlined = id;
  }

  blockAt(x: number, y: number): number | null {
    const [top] = this.map.queryRenderedFeatures([x, y], { layers: ["points", "paths", "areas"] });
    return top ? Number(top.id) : null;
  }
}

const blockOpacity = (overBaseMap: boolean) =>
  overBaseMap ? either("faint", 0.15, 0.6) : either("faint", 0.3, 1);

/** How many pixels apart the blocks are, on average, at the present zoom. */
function spacingOf(map: MapLibre, { bounds, blocks: count }: Layer & Frame): number {
  const [from, to] = [map.project([bounds[0], bounds[1]]), map.project([bounds[2], bounds[3]])];
  return Math.sqrt(Math.abs((to.x - from.x) * (to.y - from.y)) / count);
}

/** Edges begin where blocks are some pixels across. Sooner, they would drown the colours. */
function edgeWidth(spacing: number, home: number): ExpressionSpecification {
  const edgedFrom = 6;
  const first = home + Math.log2(edgedFrom / Math.max(1, spacing));
  return ["interpolate", ["linear"], ["zoom"], first, 0, first + 2, 0.6, first + 5, 1.5];
}

/** The usual point is about as wide as the points are apart, so that it grows with the zoom. */
function pointRadius(spacing: number, home: number): ExpressionSpecification {
  const usual = Math.max(2, Math.min(9, 0.38 * spacing));
  const sized = (radius: number): ExpressionSpecification => [
    "*",
    radius,
    ["coalesce", ["feature-state", "size"], 1],
  ];
  return [
    "interpolate",
    ["exponential", 2],
    ["zoom"],
    home - 2,
    sized(usual / 3),
    home,
    sized(usual),
    home + 2,
    sized(usual * 3),
  ];
}

function blockLayers(radius: ExpressionSpecification, edge: ExpressionSpecification): LayerSpecification[] {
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
        "line-width": edge,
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
        "circle-radius": radius,
        "circle-stroke-color": either("hovered", themed("--site"), themed("--hatch")),
        "circle-stroke-width": either("hovered", 2, 0.4),
      },
    },
  ];
}

/** Diagonal stripes, which mark a block without relying on colour. */
function hatchImage(): ImageData {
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
