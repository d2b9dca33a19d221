import type { Feature, FeatureCollection, Geometry } from "geojson";
import { modelOf } from "../api/catalog";
import type { Demand, Layer, ModelInfo, Result } from "../api/types";
import type { Scenario } from "../scenarios/store";
import type { OpenLayer } from "../shell/workspace";
import { type BlockLook, isLarge, mostShapes } from "./blocks/drawing";
import { districtColours } from "./districts";
import { groundCircle } from "./ground";
import { type Shade, shadeOf } from "./shades";

// What a scenario looks like, worked out without a map.

export type Overlay = "sites" | "districts" | "lines" | "circles" | "uncovered";
export type Overlays = Record<Overlay, boolean>;

/** A large layer's lines would hide its districts. */
export const defaultOverlays = ({ covers }: ModelInfo, layer: Layer): Overlays => ({
  sites: true,
  districts: true,
  lines: !covers && !isLarge(layer),
  circles: covers,
  uncovered: covers,
});

export interface Subject {
  layer: OpenLayer;
  demand: Demand;
  scenario: Scenario | null;
}

export function isUncovered(scenario: Scenario | null, block: number): boolean {
  return (
    (scenario?.result?.distances[block] ?? 0) >
    (scenario?.result?.coverage?.radius ?? Number.POSITIVE_INFINITY)
  );
}

/** The blocks that make a problem impossible, or that its result leaves with no route. */
export function strandedBlocks(scenario: Scenario | null): number[] {
  const result = scenario?.result;
  if (!result) return scenario?.stranded?.blocks ?? [];
  // Under cover, such blocks are hatched with the rest that are out of reach.
  if (!result.unserved || !modelOf(scenario.request).serves_all) return [];
  return result.allocation.flatMap((site, block) => (site < 0 && result.weights[block] ? [block] : []));
}

export function blockLooks(
  { layer, demand, scenario }: Subject,
  shades: Shade[],
  overlays: Overlays,
): BlockLook[] {
  const result = scenario?.result;
  const districts = result && overlays.districts ? districtColours(layer.centres, result) : null;
  return demand.weights.map((weight, block) => {
    const uncovered = overlays.uncovered && isUncovered(scenario, block);
    const district =
      uncovered || (result?.allocation[block] ?? 0) < 0
        ? "--uncovered"
        : districts?.[result?.allocation[block] ?? 0];
    return {
      colour: districts && district ? district : shadeOf(weight, shades),
      faint: districts !== null && weight === 0,
      hatched: uncovered && weight > 0,
    };
  });
}

export function collect(
  geometries: Geometry[],
  properties: (id: number) => Feature["properties"] = () => ({}),
): FeatureCollection {
  return {
    type: "FeatureCollection",
    features: geometries.map((geometry, id) => ({
      type: "Feature",
      id,
      geometry,
      properties: properties(id),
    })),
  };
}

/** New sites come first and count from 1; existing ones count from E1. */
export const siteLabel = ({ p }: Pick<Result, "p">, site: number) =>
  site < p ? `${site + 1}` : `E${site - p + 1}`;

/** Shared holds the places, as text, that another scenario on the screen also chose. */
export function sitePoints({ scenario }: Subject, shared?: Set<string>): FeatureCollection {
  const { sites = [], result, request } = scenario ?? {};
  return collect(
    sites.map((coordinates) => ({ type: "Point", coordinates })),
    (site) => ({
      label: result ? siteLabel(result, site) : "",
      existing: result?.facilities[site]?.existing ?? false,
      pinned: request?.pin?.includes(result?.facilities[site]?.id ?? "") ?? false,
      shared: shared?.has(String(sites[site])) ?? false,
    }),
  );
}

export function coverageCircles({ layer, scenario }: Subject): FeatureCollection {
  const radius = Number(scenario?.request.radius);
  if (!scenario || !radius || scenario.request.streets || scenario.request.matrix) return collect([]);
  return collect(
    scenario.sites.map((site) => ({
      type: "Polygon",
      coordinates: [groundCircle(site, radius * layer.map_scale)],
    })),
  );
}

/** One star for each facility, from a sample of a large layer. Under cover, a block out of reach is served by none. */
export function allocationLines({ layer, demand, scenario }: Subject): FeatureCollection {
  const result = scenario?.result;
  if (!result) return collect([]);
  const stars = result.facilities.map((): number[][][] => []);
  const stride = Math.ceil(layer.blocks / mostShapes);
  result.allocation.forEach((site, block) => {
    if (block % stride !== 0) return;
    const [from, to] = [layer.centres[block], scenario.sites[site]];
    const served = !modelOf(scenario.request).covers || !isUncovered(scenario, block);
    if (from && to && served && demand.weights[block]) stars[site]?.push([from, to]);
  });
  return collect(stars.map((coordinates) => ({ type: "MultiLineString", coordinates })));
}
