import type { ExpressionSpecification, LayerSpecification } from "maplibre-gl";
import { useLayoutEffect } from "preact/hooks";
import { api } from "../../api/client";
import { themed } from "../../styles/theme";
import { useAnswer } from "../../ui/useAnswer";
import type { MapCanvas } from "../canvas";
import { aboveStreets } from "../style";

const source = "backdrop";
const from = { source, "source-layer": "features" };
const kind: ExpressionSpecification = ["get", "kind"];
const isOneOf = (...kinds: string[]): ExpressionSpecification => ["in", kind, ["literal", kinds]];
const isArea: ExpressionSpecification = ["==", ["geometry-type"], "Polygon"];

export const labelFont = ["Inter Variable", "sans-serif"];
export const labelPaint = () => ({
  "text-color": themed("--map-label"),
  "text-halo-color": themed("--map-halo"),
  "text-halo-width": 1.4,
});

const below = (): LayerSpecification[] => [
  {
    id: "land",
    type: "fill",
    ...from,
    filter: isArea,
    paint: { "fill-color": ["match", kind, "water", themed("--water"), themed("--park")] },
  },
];

function lines(): LayerSpecification {
  const width = (highway: number, main: number, street: number): ExpressionSpecification => [
    "match",
    kind,
    "highway",
    highway,
    "main",
    main,
    "water",
    main,
    "street",
    street,
    street / 2,
  ];
  return {
    id: "streets",
    type: "line",
    ...from,
    filter: ["!", isArea],
    layout: { "line-join": "round" },
    paint: {
      "line-color": ["match", kind, "water", themed("--waterway"), themed("--street")],
      "line-opacity": ["match", kind, "highway", 0.55, "main", 0.42, "water", 1, 0.24],
      "line-width": [
        "interpolate",
        ["linear"],
        ["zoom"],
        10,
        width(1.3, 0.7, 0.35),
        13,
        width(2.2, 1.4, 0.7),
        17,
        width(6, 4, 2.2),
      ],
    },
  };
}

function names(): LayerSpecification[] {
  return [
    {
      id: "street-names",
      type: "symbol",
      ...from,
      minzoom: 12,
      filter: ["step", ["zoom"], isOneOf("highway", "main"), 14, isOneOf("highway", "main", "street")],
      layout: {
        "symbol-placement": "line",
        "text-field": ["get", "name"],
        "text-font": labelFont,
        "text-size": 11,
      },
      paint: labelPaint(),
    },
    {
      id: "place-names",
      type: "symbol",
      ...from,
      filter: isOneOf("town", "neighbourhood"),
      layout: {
        "text-field": ["get", "name"],
        "text-font": labelFont,
        "text-size": ["match", kind, "town", 14, 11],
        "text-padding": 14,
        "symbol-sort-key": ["match", kind, "town", 0, 1],
      },
      paint: labelPaint(),
    },
  ];
}

/** Draws some loaded streets, with their water, parks and places, and returns their credit. */
export function useBackdrop(
  canvas: MapCanvas | null,
  study: string,
  streets: string | undefined,
): string | undefined {
  useLayoutEffect(() => {
    if (!canvas || !streets) return;
    const { map } = canvas;
    map.addSource(source, { type: "vector", tiles: [api.backdropTemplate(streets, study)], maxzoom: 15 });
    for (const layer of below()) map.addLayer(layer, "areas");
    map.addLayer(lines(), map.getLayer("points") ? "points" : aboveStreets);
    for (const layer of names()) map.addLayer(layer, aboveStreets);
    canvas.setBusy(true);
    return () => canvas.removeSource(source);
  }, [canvas, streets]);
  return useAnswer(streets ?? null, () => api.backdrop(streets ?? "")).value?.credit;
}
