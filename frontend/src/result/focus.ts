import { type Signal, signal } from "@preact/signals";
import { useMemo } from "preact/hooks";

/** Links a scenario's table to its map. Sites are places in the result's facilities. */
export interface SiteFocus {
  hovered: Signal<number | null>;
  /** A new object for each click, so that choosing the same site again still counts. */
  chosen: Signal<{ site: number; on: "map" | "table" } | null>;
  /** A block to fly to. */
  block: Signal<{ index: number } | null>;
}

export function useSiteFocus(scenario: string | undefined): SiteFocus {
  return useMemo(() => ({ hovered: signal(null), chosen: signal(null), block: signal(null) }), [scenario]);
}
