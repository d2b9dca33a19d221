import type { FeatureCollection } from "geojson";
import {
  type GeoJSONSource,
  LngLatBounds,
  Map as MapLibre,
  NavigationControl,
  type PaddingOptions,
  ScaleControl,
  setWorkerUrl,
} from "maplibre-gl";
import workerUrl from "maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url";
import { authorization } from "../api/client";
import type { LonLat } from "../api/types";
import type { OpenLayer } from "../shell/workspace";
import { inMiles, text } from "../text";
import { type BlockDrawing, type BlockLook, isLarge } from "./blocks/drawing";
import { BlockPixels } from "./blocks/pixels";
import { BlockShapes } from "./blocks/shapes";
import { padding } from "./padding";
import { type Overlays, type Subject, sitePoints } from "./picture";
import { labelZoom, mapStyle, siteRadius } from "./style";

setWorkerUrl(workerUrl);

const nothing: FeatureCollection = { type: "FeatureCollection", features: [] };

export type Pointed = { kind: "site" | "block"; index: number };

/** One MapLibre map of one layer. It is aria-busy until all that was asked for is drawn. */
export class MapCanvas {
  static readonly within = new WeakMap<Element, MapCanvas>();
  readonly map: MapLibre;
  private readonly framing: { padding: number | PaddingOptions; maxZoom: number };
  /** True of a map that shares the screen with others. */
  private readonly small: boolean;
  private readonly homeZoom: number;
  /** Null until the map is ready. */
  private blocks: BlockDrawing | null = null;
  /** Until the planner moves the map, it keeps the whole layer in view. */
  private moved = false;
  removed = false;

  constructor(
    container: HTMLElement,
    private readonly layer: OpenLayer,
    onReady: (canvas: MapCanvas) => void,
  ) {
    this.small = Math.min(container.clientWidth, container.clientHeight) < 400;
    this.framing = { padding: this.small ? 14 : padding, maxZoom: 17 };
    const map = new MapLibre({
      container,
      style: mapStyle(),
      bounds: layer.bounds,
      fitBoundsOptions: this.framing,
      attributionControl: false,
      dragRotate: false,
      touchPitch: false,
      renderWorldCopies: false,
      fadeDuration: 0,
      locale: {
        "Map.Title": text.map.label,
        "NavigationControl.ZoomIn": text.map.controls.zoomIn,
        "NavigationControl.ZoomOut": text.map.controls.zoomOut,
      },
      transformRequest: (url) => ({ url, headers: authorization }),
    });
    this.map = map;
    MapCanvas.within.set(container, this);
    this.homeZoom = map.getZoom();
    map.touchZoomRotate.disableRotation();
    map.keyboard.disableRotation();
    if (!this.small) map.addControl(new NavigationControl({ showCompass: false }), "top-left");
    if (layer.on_globe)
      map.addControl(
        new ScaleControl({ maxWidth: this.small ? 70 : 120, unit: inMiles ? "imperial" : "metric" }),
        "bottom-left",
      );
    this.setBusy(true);
    map.on("movestart", ({ originalEvent }) => {
      this.moved ||= originalEvent !== undefined;
      this.setBusy(true);
    });
    map.on("resize", () => this.moved || map.fitBounds(layer.bounds, { ...this.framing, animate: false }));
    map.on("idle", () => this.setBusy(false));
    map.once("style.load", () => {
      this.blocks = isLarge(layer) ? new BlockPixels(map, layer) : new BlockShapes(map, layer);
      onReady(this);
    });
  }

  setBusy(busy: boolean): void {
    this.map.getContainer().setAttribute("aria-busy", String(busy));
    if (busy) this.map.triggerRepaint();
  }

  paintBlocks(looks: BlockLook[]): void {
    this.blocks?.paint(looks);
    this.setBusy(true);
  }

  showBaseMap(shown: boolean): void {
    this.blocks?.letThrough(shown);
  }

  draw(source: string, data: FeatureCollection): void {
    if (this.removed) return;
    void this.map.getSource<GeoJSONSource>(source)?.setData(data);
    this.setBusy(true);
  }

  /** Takes out a source, and the layers that draw it. */
  removeSource(source: string): void {
    if (this.removed) return;
    const { map } = this;
    for (const id of map.getLayersOrder()) if (map.getLayer(id)?.source === source) map.removeLayer(id);
    map.removeSource(source);
    this.setBusy(true);
  }

  drawScenario(subject: Subject, overlays: Overlays, shared?: Set<string>): void {
    const { map } = this;
    this.draw("sites", overlays.sites ? sitePoints(subject, shared) : nothing);
    const sites = subject.scenario?.sites.length || 1;
    map.setPaintProperty("sites", "circle-radius", siteRadius(sites, this.homeZoom, this.small));
    map.setLayerZoomRange("site-labels", labelZoom(sites, this.homeZoom, this.small), 24);
    // The more lines meet at a site, the fainter each must be to leave the colours visible.
    const opacity = Math.min(0.6, 2.2 / Math.sqrt(this.layer.blocks / sites));
    map.setPaintProperty("lines", "line-opacity", [
      "case",
      ["boolean", ["feature-state", "lit"], false],
      opacity * 2,
      opacity,
    ]);
    this.setBusy(true);
  }

  lightSite(id: number, lit: boolean): void {
    if (this.removed) return;
    for (const source of ["sites", "circles", "lines"]) this.map.setFeatureState({ source, id }, { lit });
  }

  outlineBlock(id: number | null): void {
    this.blocks?.outline(id);
  }

  featureAt(x: number, y: number): Pointed | null {
    const [site] = this.map.queryRenderedFeatures([x, y], { layers: ["sites"] });
    if (site) return { kind: "site", index: Number(site.id) };
    const index = this.blocks?.blockAt(x, y) ?? null;
    return index === null ? null : { kind: "block", index };
  }

  centreOn(center: LonLat, sites: number): void {
    this.moved = true;
    this.map.easeTo({ center, zoom: Math.max(this.map.getZoom(), this.homeZoom + Math.log2(sites) / 4) });
  }

  remove(): void {
    this.removed = true;
    this.map.remove();
  }

  /** Returns what ends the subscriptions. */
  listen(...subscriptions: { unsubscribe(): void }[]): () => void {
    return () => {
      for (const subscription of subscriptions) subscription.unsubscribe();
    };
  }

  showPlaces([first, ...rest]: LonLat[]): void {
    if (!first) return;
    const box = rest.reduce((bounds, place) => bounds.extend(place), new LngLatBounds(first, first));
    this.moved = true;
    this.map.fitBounds(box, { padding: 80, maxZoom: this.homeZoom + 2 });
  }

  showAll(): void {
    this.moved = false;
    this.map.fitBounds(this.layer.bounds, this.framing);
  }
}
