import { useLayoutEffect, useState } from "preact/hooks";
import { api } from "../api/client";
import { useAnswer } from "../ui/useAnswer";
import type { MapCanvas } from "./canvas";
import { Journey } from "./Journey";
import { collect, coverageCircles, type Subject } from "./picture";

type Props = Subject & { canvas: MapCanvas };

/** Draws each facility's reach: a circle, or the streets within it. */
export function Reach({ canvas, shown, ...subject }: Props & { shown: boolean }) {
  const { id = "", key, request, sites } = subject.scenario ?? {};
  const wanted = shown && key && request?.streets && request.radius ? key : null;
  const answer = useAnswer(wanted, async () => ({ key, streets: await api.reach(id) })).value;
  const streets = wanted && answer?.key === wanted ? answer.streets : null;
  useLayoutEffect(() => {
    const lines = streets?.map((coordinates) => ({ type: "MultiLineString" as const, coordinates }));
    canvas.draw("circles", lines || !shown ? collect(lines ?? []) : coverageCircles(subject));
  }, [canvas, sites, shown, streets]);
  return null;
}

/** Draws the way along the streets from the block that was last clicked, and lists its legs by transit. */
export function Route({ canvas, scenario }: Props) {
  const [block, setBlock] = useState<number | null>(null);
  const route = useAnswer(block === null ? null : String(block), async () => {
    const id = scenario?.id ?? "";
    if (!scenario?.request.gtfs) return { block, legs: [], paths: [await api.route(id, block ?? 0)] };
    const legs = await api.journey(id, block ?? 0);
    return { block, legs, paths: legs.map(({ path }) => path) };
  }).value;
  useLayoutEffect(
    () =>
      canvas.listen(
        canvas.map.on("click", ({ point }) => {
          const pointed = canvas.featureAt(point.x, point.y);
          setBlock(pointed?.kind === "block" ? pointed.index : null);
        }),
        { unsubscribe: () => canvas.draw("route", collect([])) },
      ),
    [canvas],
  );
  useLayoutEffect(() => {
    const paths = route?.paths.filter((path) => path.length > 0) ?? [];
    canvas.draw("route", collect(paths.map((coordinates) => ({ type: "LineString", coordinates }))));
  }, [canvas, route]);
  if (block === null || route?.block !== block || route.legs.length === 0) return null;
  return <Journey block={scenario?.result?.ids[block] ?? String(block + 1)} legs={route.legs} />;
}
