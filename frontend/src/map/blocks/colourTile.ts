import type { BlockLook } from "./drawing";

/** A tile's width and height. */
export const side = 512;

/** Pixels as little-endian RGBA. The lists go by a tile's numbers: a block's index plus one. */
export interface Palette {
  fill: Uint32Array;
  hatched: Uint8Array;
  hatch: number;
  edge: number;
}

const [opaque, faint] = [0xff << 24, 0x4d << 24];

export function paletteOf(looks: BlockLook[], rgbOf: (variable: string) => number): Palette {
  const [fill, hatched] = [new Uint32Array(looks.length + 1), new Uint8Array(looks.length + 1)];
  const known = new Map<string, number>();
  looks.forEach((look, block) => {
    if (!known.has(look.colour)) known.set(look.colour, rgbOf(look.colour));
    fill[block + 1] = (known.get(look.colour) ?? 0) | (look.faint ? faint : opaque);
    hatched[block + 1] = Number(look.hatched);
  });
  return { fill, hatched, hatch: rgbOf("--hatch") | opaque, edge: rgbOf("--map-edge") | opaque };
}

/** A block gets an edge only where it is this many pixels across, or edges would drown the colours. */
const edgedFrom = 8;
const stripe = 8;

/** Whether a large block ends at this place in a row or column, whose pixels are a step apart. */
function ends(blocks: Uint32Array, at: number, place: number, step: number): boolean {
  if (place === side - 1 || blocks[at + step] === blocks[at]) return false;
  // Near the tile's border, the next block's size has to speak for this one's.
  const from = place < edgedFrom ? at + step * (1 + edgedFrom) : at;
  return blocks[from] !== 0 && blocks[from] === blocks[from - step * edgedFrom];
}

export function colourTile(
  blocks: Uint32Array,
  { fill, hatched, hatch, edge }: Palette,
): Uint8ClampedArray<ArrayBuffer> {
  const pixels = new Uint32Array(side * side);
  for (let row = 0, at = 0; at < blocks.length; row++) {
    for (let column = 0; column < side; column++, at++) {
      const block = blocks[at] ?? 0;
      if (block === 0) continue;
      if (ends(blocks, at, column, 1) || ends(blocks, at, row, side)) pixels[at] = edge;
      else pixels[at] = hatched[block] && (column + row) % stripe === 0 ? hatch : (fill[block] ?? 0);
    }
  }
  return new Uint8ClampedArray(pixels.buffer);
}
