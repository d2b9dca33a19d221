import type { Feature, FeatureCollection, Geometry } from "geojson";
import { modelOf } from "../api/catalog";
import type { Demand, ModelInfo } from "../api/types";
import type { Scenario } from "../scenarios/store";
import type { OpenLayer } from "../shell/workspace";
import { mostShapes } from "./blocks/drawing";
import { groundCircle } from "./ground";

// What a scenario looks like, worked out without a map.

export type Overlay = "sites" | "lines" | "circles" | "uncovered";
export type Overlays = Record<Overlay, boolean>;

/** Lines would smudge the districts, so at first they show only for the site that is pointed at. */
export const defaultOverlays = ({ covers }: ModelInfo): Overlays => ({
  sites: true,
  lines: false,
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

/** Shared holds the places, as text, that another scenario on the screen also chose. */
export function sitePoints({ scenario }: Subject, shared?: Set<string>): FeatureCollection {
  const { sites = [], result, request } = scenario ?? {};
  return collect(
    sites.map((coordinates) => ({ type: "Point", coordinates })),
    (site) => ({
      label: result?.facilities[site]?.label ?? "",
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
export function allocationLines({ layer, demand, scenario }: Subject, only?: number): FeatureCollection {
  const result = scenario?.result;
  if (!result) return collect([]);
  const stars = result.facilities.map((): number[][][] => []);
  const stride = Math.ceil(layer.blocks / mostShapes);
  result.allocation.forEach((site, block) => {
    if (block % stride !== 0 || site !== (only ?? site)) return;
    const [from, to] = [layer.centres[block], scenario.sites[site]];
    const served = !modelOf(scenario.request).covers || !isUncovered(scenario, block);
    if (from && to && served && demand.weights[block]) stars[site]?.push([from, to]);
  });
  return collect(stars.map((coordinates) => ({ type: "MultiLineString", coordinates })));
}
