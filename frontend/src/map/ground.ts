import type { LonLat } from "../api/types";

const axis = 6378137;
const flattening = 1 / 298.257223563;
const eccentricity2 = flattening * (2 - flattening);
const meanRadius = 6371008.8;
const radians = Math.PI / 180;

function earthCentred([lon, lat]: LonLat): [number, number, number] {
  const sin = Math.sin(lat * radians);
  const normal = axis / Math.sqrt(1 - eccentricity2 * sin * sin);
  const ring = normal * Math.cos(lat * radians);
  return [ring * Math.cos(lon * radians), ring * Math.sin(lon * radians), normal * (1 - eccentricity2) * sin];
}

/** The solver's formula: the chord on WGS 84, bent to an arc of the mean radius. */
export function metresBetween(from: LonLat, to: LonLat): number {
  const [a, b] = [earthCentred(from), earthCentred(to)];
  const chord = Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
  return 2 * meanRadius * Math.asin(Math.min(1, chord / (2 * meanRadius)));
}

function onSphere([lon, lat]: LonLat, bearing: number, arc: number): LonLat {
  const [sin, cos] = [Math.sin(lat * radians), Math.cos(lat * radians)];
  const sinEnd = sin * Math.cos(arc) + cos * Math.sin(arc) * Math.cos(bearing);
  const turn = Math.atan2(Math.sin(bearing) * Math.sin(arc) * cos, Math.cos(arc) - sin * sinEnd);
  return [lon + turn / radians, Math.asin(sinEnd) / radians];
}

/** The closed ring of points at a ground distance from the centre. */
export function groundCircle(centre: LonLat, metres: number, corners = 72): LonLat[] {
  const reach = Math.min(metres, meanRadius);
  return Array.from({ length: corners + 1 }, (_, k) => {
    const bearing = (-2 * Math.PI * (k % corners)) / corners;
    // A sphere is up to 0.5% off; measuring that error once removes it.
    const reached = metresBetween(centre, onSphere(centre, bearing, reach / meanRadius));
    return onSphere(centre, bearing, (reach / meanRadius) * (reached > 0 ? reach / reached : 1));
  });
}
