import { useMemo } from "preact/hooks";
import { modelOf } from "../api/catalog";
import { api } from "../api/client";
import type { Request } from "../api/types";
import { useAnswer } from "../ui/useAnswer";
import { marksOf, toMap, withAdded } from "./marks";
import { type Subject, strandedBlocks } from "./picture";

/** A request's candidates, and all that is marked on its map. */
export function useMarks({ layer, scenario }: Subject, request: Request, warned: number[]) {
  const [source, idField] = request.candidates
    ? [request.candidates, request.candidate_id]
    : [layer.id, request.id];
  const places = useAnswer(`${source} ${idField}`, async () =>
    source === layer.id && !idField ? layer : api.places(source, idField),
  ).value;
  const existing = useAnswer(request.existing ?? null, () => api.places(request.existing ?? "")).value;
  const competitors = modelOf(request).name === "market" ? request.competitors : undefined;
  const rivals = useAnswer(competitors ?? null, () => api.places(competitors ?? "")).value;
  const edits = JSON.stringify([
    request.added,
    request.pin,
    request.forbid,
    request.forbid_areas,
    request.existing,
  ]);
  const candidates = useMemo(() => withAdded(places, request, layer), [places, edits]);
  const marks = useMemo(() => {
    const centres = (blocks: number[]) => blocks.flatMap((block) => layer.centres.slice(block, block + 1));
    const blocks = {
      stranded: centres(strandedBlocks(scenario)),
      warned: centres(warned),
      closed: scenario?.result?.closed_sites?.map(({ place }) => toMap(layer, place.at)) ?? [],
      rivals: (competitors && rivals?.centres) || [],
    };
    return marksOf(request, layer, candidates, existing, blocks);
  }, [candidates, existing, competitors, rivals, scenario?.result ?? scenario?.stranded, warned]);
  return { candidates, marks };
}
