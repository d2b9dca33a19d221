import type { LayerSpecification } from "maplibre-gl";
import { useLayoutEffect, useState } from "preact/hooks";
import { api } from "../../api/client";
import type { BaseMap } from "../../api/types";
import { themed } from "../../styles/theme";
import type { MapCanvas } from "../canvas";
import { labelFont, labelPaint } from "./backdrop";

const source = "base";

/** Styles a vector layer by its name, which Protomaps, OpenMapTiles and Shortbread choose much alike. */
function styleOf(name: string): LayerSpecification[] {
  const from = { source, "source-layer": name };
  const fill = (colour: string): LayerSpecification => ({
    id: `base-fill-${name}`,
    type: "fill",
    ...from,
    filter: ["==", ["geometry-type"], "Polygon"],
    paint: { "fill-color": themed(colour) },
  });
  const line = (colour: string): LayerSpecification => ({
    id: `base-line-${name}`,
    type: "line",
    ...from,
    filter: ["==", ["geometry-type"], "LineString"],
    paint: {
      "line-color": themed(colour),
      "line-opacity": 0.6,
      "line-width": ["interpolate", ["linear"], ["zoom"], 9, 0.4, 17, 2.5],
    },
  });
  const names = (placement: "point" | "line"): LayerSpecification => ({
    id: `base-name-${name}`,
    type: "symbol",
    ...from,
    minzoom: placement === "line" ? 13 : 0,
    layout: {
      "symbol-placement": placement,
      "text-field": ["get", "name"],
      "text-font": labelFont,
      "text-size": 11,
    },
    paint: labelPaint(),
  });
  if (/^places?(_labels)?$/.test(name)) return [names("point")];
  if (/^(transportation_name|street_labels)$/.test(name)) return [names("line")];
  if (/label|name|poi|housenumber|address|boundar|earth|^land(use|cover)?$/.test(name)) return [];
  if (/water|ocean/.test(name)) return [fill("--water"), line("--waterway")];
  if (/park/.test(name)) return [fill("--park")];
  return /building/.test(name) ? [fill("--line-strong")] : [line("--street"), names("line")];
}

/** Keeps a base map under the blocks, and reports whether it failed to load. */
export function useBaseMap(canvas: MapCanvas | null, base: BaseMap | null): boolean {
  const [failed, setFailed] = useState(false);
  useLayoutEffect(() => {
    setFailed(false);
    if (!canvas || !base) return;
    const { map } = canvas;
    let loaded = false;
    const stopListening = canvas.listen(
      map.on("sourcedata", (event) => {
        if (event.sourceId !== source || event.tile?.state !== "loaded" || loaded) return;
        loaded = true;
        setFailed(false);
        canvas.showBaseMap(true);
      }),
      map.on("error", (event) => {
        if ("sourceId" in event && event.sourceId === source) setFailed(!loaded);
      }),
      // A tile that is not found raises no error.
      map.on("idle", () => setFailed(!loaded)),
    );
    const tiles = { tiles: [api.baseMapTemplate(base.id)], minzoom: base.min_zoom, maxzoom: base.max_zoom };
    const lowest = map.getLayersOrder()[0];
    if (base.layers.length > 0) {
      map.addSource(source, { type: "vector", ...tiles });
      const drawn = ["fill", "line", "symbol"];
      const layers = base.layers
        .flatMap(styleOf)
        .sort((a, b) => drawn.indexOf(a.type) - drawn.indexOf(b.type));
      for (const layer of layers) map.addLayer(layer, lowest);
    } else {
      map.addSource(source, { type: "raster", tileSize: 256, ...tiles });
      const paint = { "raster-saturation": -0.7, "raster-fade-duration": 0 };
      map.addLayer({ id: source, type: "raster", source, paint }, lowest);
    }
    canvas.setBusy(true);
    return () => {
      stopListening();
      canvas.removeSource(source);
      if (!canvas.removed) canvas.showBaseMap(false);
    };
  }, [canvas, base?.id]);
  return failed;
}
