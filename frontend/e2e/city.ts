/** A GeoJSON city of uneven blocks, twelve corners each, that is most crowded in its middle. */
export function city(blocks: number): string {
  const across = Math.ceil(Math.sqrt(1.4 * blocks));
  const degrees = 0.001;
  const features = Array.from({ length: blocks }, (_, block) => {
    const [column, row] = [block % across, Math.floor(block / across)];
    const ring = Array.from({ length: 13 }, (_, corner) => {
      const angle = ((corner % 12) * Math.PI) / 6 + Math.PI / 4;
      const reach =
        (0.46 + 0.03 * Math.sin(block + (corner % 12))) /
        Math.max(Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle)));
      return [
        -46.9 + degrees * (column + reach * Math.cos(angle)),
        -23.7 + degrees * (row + reach * Math.sin(angle)),
      ].map((value) => Number(value.toFixed(6)));
    });
    const fromMiddle = Math.hypot(column / across - 0.5, row / across - 0.35);
    const population = Math.round(200 * Math.exp(-5 * fromMiddle) * (1 + Math.sin(block * block)));
    return {
      type: "Feature",
      properties: { population },
      geometry: { type: "Polygon", coordinates: [ring] },
    };
  });
  return JSON.stringify({ type: "FeatureCollection", features });
}
