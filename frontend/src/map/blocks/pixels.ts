import {
  addProtocol,
  type GeoJSONSource,
  type Map as MapLibre,
  MercatorCoordinate,
  type RasterTileSource,
  removeProtocol,
} from "maplibre-gl";
import { api } from "../../api/client";
import type { OpenLayer } from "../../shell/workspace";
import { themed } from "../../styles/theme";
import { collect } from "../picture";
import { aboveBlocks } from "../style";
import { colourTile, type Palette, paletteOf, side } from "./colourTile";
import type { BlockDrawing, BlockLook } from "./drawing";

const deepestZoom = 20;
/** A tile takes a megabyte. */
const mostKept = 96;
/** The tiles last used, by "layer z/x/y", oldest first. Maps side by side share them. */
const kept = new Map<string, Uint32Array>();
let drawings = 0;

async function tileOf(layer: string, tile: string): Promise<Uint32Array> {
  const key = `${layer} ${tile}`;
  const blocks = kept.get(key) ?? (await api.pixels(layer, tile));
  kept.delete(key);
  kept.set(key, blocks);
  for (const old of kept.keys()) if (kept.size > mostKept) kept.delete(old);
  return blocks;
}

/**
 * Draws a large layer from tiles that name the block at each pixel, and colours
 * those here. The work then depends on the size of the screen, not of the layer.
 */
export class BlockPixels implements BlockDrawing {
  private readonly protocol = `blocks${++drawings}`;
  private palette: Palette = paletteOf([], rgbOf);
  private paints = 0;
  private outlined: number | null = null;

  constructor(
    private readonly map: MapLibre,
    private readonly layer: OpenLayer,
  ) {
    addProtocol(this.protocol, async ({ url }) => {
      const blocks = await tileOf(layer.id, url.split("/").slice(-3).join("/"));
      return { data: await createImageBitmap(new ImageData(colourTile(blocks, this.palette), side, side)) };
    });
    map.once("remove", () => removeProtocol(this.protocol));
    map.addSource("blocks", {
      type: "raster",
      tiles: [this.template()],
      tileSize: side / Math.min(devicePixelRatio, 1.5),
      maxzoom: deepestZoom,
    });
    map.addSource("outlined", { type: "geojson", data: collect([]) });
    map.addLayer(
      { id: "areas", type: "raster", source: "blocks", paint: { "raster-fade-duration": 0 } },
      aboveBlocks,
    );
    map.addLayer(
      {
        id: "outlined",
        type: "circle",
        source: "outlined",
        paint: {
          "circle-radius": 6,
          "circle-opacity": 0,
          "circle-stroke-color": themed("--site"),
          "circle-stroke-width": 1.5,
        },
      },
      aboveBlocks,
    );
  }

  private template(): string {
    return `${this.protocol}://${this.paints}/{z}/{x}/{y}`;
  }

  paint(looks: BlockLook[]): void {
    this.palette = paletteOf(looks, rgbOf);
    this.paints++;
    this.map.getSource<RasterTileSource>("blocks")?.setTiles([this.template()]);
  }

  letThrough(baseMap: boolean): void {
    this.map.setPaintProperty("areas", "raster-opacity", baseMap ? 0.6 : 1);
  }

  outline(block: number | null): void {
    if (block === this.outlined) return;
    this.outlined = block;
    const coordinates = this.layer.centres[block ?? -1];
    void this.map
      .getSource<GeoJSONSource>("outlined")
      ?.setData(collect(coordinates ? [{ type: "Point", coordinates }] : []));
  }

  /** Looks in the finest tile at hand. */
  blockAt(x: number, y: number): number | null {
    const world = MercatorCoordinate.fromLngLat(this.map.unproject([x, y]));
    for (let zoom = Math.min(deepestZoom, Math.ceil(this.map.getZoom()) + 1); zoom >= 0; zoom--) {
      const [column, row] = [Math.floor(world.x * side * 2 ** zoom), Math.floor(world.y * side * 2 ** zoom)];
      const blocks = kept.get(
        `${this.layer.id} ${zoom}/${Math.floor(column / side)}/${Math.floor(row / side)}`,
      );
      if (!blocks) continue;
      const named = blocks[(row % side) * side + (column % side)];
      return named ? named - 1 : null;
    }
    return null;
  }
}

/** A CSS variable as the three low bytes of a pixel. A canvas reads any way of writing a colour. */
function rgbOf(variable: string): number {
  const pen = document.createElement("canvas").getContext("2d");
  if (!pen) return 0;
  pen.fillStyle = themed(variable);
  const [red, green, blue] = [1, 3, 5].map((at) =>
    Number.parseInt(String(pen.fillStyle).slice(at, at + 2), 16),
  );
  return (red ?? 0) | ((green ?? 0) << 8) | ((blue ?? 0) << 16);
}
