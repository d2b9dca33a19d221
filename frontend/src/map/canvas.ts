import type { FeatureCollection } from "geojson";
import {
  type GeoJSONSource,
  Map as MapLibre,
  NavigationControl,
  ScaleControl,
  setWorkerUrl,
} from "maplibre-gl";
import workerUrl from "maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url";
import { apiRoot, authorization } from "../api/client";
import type { Frame, Layer, LonLat } from "../api/types";
import { themed } from "../styles/theme";
import { inMiles, text } from "../text";
import { allocationLines, type BlockLook, type Overlays, type Subject, sitePoints } from "./picture";
import { blocks, hatchImage, labelZoom, mapStyle, siteRadius } from "./style";

setWorkerUrl(workerUrl);

const nothing: FeatureCollection = { type: "FeatureCollection", features: [] };

export type Pointed = { kind: "site" | "block"; index: number };

/** One MapLibre map of one layer. It is aria-busy until all that was asked for is drawn. */
export class MapCanvas {
  static readonly within = new WeakMap<Element, MapCanvas>();
  readonly map: MapLibre;
  private readonly framing: { padding: number; maxZoom: number };
  /** True of a map that shares the screen with others. */
  private readonly small: boolean;
  private readonly homeZoom: number;
  private looks: BlockLook[] = [];
  private hoveredBlock: number | null = null;
  removed = false;

  constructor(
    container: HTMLElement,
    private readonly layer: Layer & Frame,
    onReady: (canvas: MapCanvas) => void,
  ) {
    this.small = Math.min(container.clientWidth, container.clientHeight) < 400;
    this.framing = { padding: this.small ? 14 : 56, maxZoom: 17 };
    const map = new MapLibre({
      container,
      style: mapStyle(layer),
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
      // The token must never reach a base map's server.
      transformRequest: (url) => (url.startsWith(`${apiRoot}/`) ? { url, headers: authorization } : { url }),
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
    map.on("movestart", () => this.setBusy(true));
    map.on("idle", () => this.setBusy(false));
    map.once("style.load", () => {
      map.addImage("hatch", hatchImage(), { pixelRatio: 2 });
      onReady(this);
    });
  }

  setBusy(busy: boolean): void {
    this.map.getContainer().setAttribute("aria-busy", String(busy));
    if (busy) this.map.triggerRepaint();
  }

  paintBlocks(looks: BlockLook[]): void {
    const colours = new Map(
      [...new Set(looks.map((look) => look.colour))].map((name) => [name, themed(name)]),
    );
    looks.forEach((look, id) => {
      const old = this.looks[id];
      if (old?.colour === look.colour && old.faint === look.faint && old.hatched === look.hatched) return;
      this.map.setFeatureState({ ...blocks, id }, { ...look, colour: colours.get(look.colour) });
    });
    this.looks = looks;
    this.setBusy(true);
  }

  draw(source: string, data: FeatureCollection): void {
    if (this.removed) return;
    void this.map.getSource<GeoJSONSource>(source)?.setData(data);
    this.setBusy(true);
  }

  drawScenario(subject: Subject, overlays: Overlays, shared?: Set<string>): void {
    const { map } = this;
    this.draw("sites", overlays.sites ? sitePoints(subject, shared) : nothing);
    this.draw("lines", overlays.lines ? allocationLines(subject) : nothing);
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
    if (id === this.hoveredBlock) return;
    if (this.hoveredBlock !== null)
      this.map.setFeatureState({ ...blocks, id: this.hoveredBlock }, { hovered: false });
    if (id !== null) this.map.setFeatureState({ ...blocks, id }, { hovered: true });
    this.hoveredBlock = id;
  }

  featureAt(x: number, y: number): Pointed | null {
    const [top] = this.map.queryRenderedFeatures([x, y], { layers: ["sites", "points", "paths", "areas"] });
    return top ? { kind: top.source === "sites" ? "site" : "block", index: Number(top.id) } : null;
  }

  centreOn(center: LonLat, sites: number): void {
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

  showAll(): void {
    this.map.fitBounds(this.layer.bounds, this.framing);
  }
}
