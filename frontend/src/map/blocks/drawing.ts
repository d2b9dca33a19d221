import type { Layer } from "../../api/types";

export interface BlockLook {
  /** A CSS variable. */
  colour: string;
  /** Blocks with no demand recede, so that parks and airports do not rule the map. */
  faint: boolean;
  hatched: boolean;
  /** A point's radius, as a share of the usual. */
  size?: number;
}

/** One way of putting the blocks on a map. Its lowest layer is named "areas". */
export interface BlockDrawing {
  paint(looks: BlockLook[]): void;
  /** Blocks turn translucent over a base map. */
  letThrough(baseMap: boolean): void;
  outline(block: number | null): void;
  blockAt(x: number, y: number): number | null;
}

/** Past this many blocks, drawing each as a shape takes seconds. */
export const mostShapes = 30_000;

export const isLarge = (layer: Layer) => layer.blocks > mostShapes;
