import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import type { LonLat } from "../api/types";
import { fromMap } from "../map/marks";
import { collect } from "../map/picture";
import { ask } from "../shell/workspace";
import { text } from "../text";
import { add, type Editing, nearest, toggle } from "./edits";
import { MoveSite } from "./MoveSite";

type Tool = "move" | "pin" | "forbid" | "area" | "add";
const icons: Record<Tool, string> = {
  move: "M8 2v12M2 8h12M6 4l2-2 2 2M6 12l2 2 2-2M4 6L2 8l2 2M12 6l2 2-2 2",
  pin: "M8 14.5S3.5 9.5 3.5 6a4.5 4.5 0 0 1 9 0c0 3.5-4.5 8.5-4.5 8.5zM8 6h.01",
  forbid: "M14 8A6 6 0 1 1 2 8a6 6 0 0 1 12 0zM3.8 3.8l8.4 8.4",
  area: "M2 5l7-3 5 5-3 7-8-2zM6 6l4 4M10 6l-4 4",
  add: "M14 8A6 6 0 1 1 2 8a6 6 0 0 1 12 0zM8 5v6M5 8h6",
};
const tools = Object.keys(icons) as Tool[];

export function EditTools(props: Editing) {
  const [tool, setTool] = useState<Tool>("move");
  useEffect(() => {
    const leave = ({ key }: KeyboardEvent) => key === "Escape" && setTool("move");
    addEventListener("keydown", leave);
    return () => removeEventListener("keydown", leave);
  }, []);
  return (
    <>
      <fieldset class="edit-tools" aria-label={text.edit.label}>
        {tools.map((name) => (
          <button
            key={name}
            type="button"
            aria-pressed={name === tool}
            aria-label={text.edit.tools[name]}
            data-name={text.edit.tools[name]}
            onClick={() => setTool(name)}
          >
            <svg viewBox="0 0 16 16" aria-hidden="true">
              <path d={icons[name]} />
            </svg>
          </button>
        ))}
      </fieldset>
      {tool === "move" ? (
        <MoveSite key={props.scenario?.key} {...props} />
      ) : (
        <Marking key={tool} {...props} tool={tool} onDone={() => setTool("move")} />
      )}
    </>
  );
}

function Marking({
  canvas,
  candidates,
  layer,
  question,
  scenario,
  tool,
  onDone,
}: Editing & { tool: Exclude<Tool, "move">; onDone(): void }) {
  const { map } = canvas;
  const [corners, setCorners] = useState<LonLat[]>([]);
  const finish = () => {
    ask({
      forbid_areas: [...(question.forbid_areas ?? []), corners.map((corner) => fromMap(layer, corner))],
    });
    onDone();
  };

  const act = (x: number, y: number) => {
    const at = map.unproject([x, y]).toArray();
    if (tool === "add") return ask({ added: add(question, candidates.ids, fromMap(layer, at)).added });
    if (tool === "area") {
      const near = (corner?: LonLat) =>
        corner && Math.hypot(map.project(corner).x - x, map.project(corner).y - y) < 8;
      if (!near(corners[0]) && !near(corners.at(-1))) setCorners([...corners, at]);
      else if (corners.length >= 3) finish();
      return;
    }
    const pointed = canvas.featureAt(x, y);
    const site = pointed?.kind === "site" ? pointed.index : -1;
    if (scenario?.result?.facilities[site]?.existing) return;
    const onAdded = map.queryRenderedFeatures([x, y], { layers: ["marks"] }).length > 0;
    const inBlock = pointed?.kind === "block" && !question.candidates && !onAdded;
    const id = inBlock ? candidates.ids[pointed.index] : nearest(candidates, scenario?.sites[site] ?? at);
    if (id !== undefined) ask(toggle(question, tool, id));
  };

  // Each render listens anew, so that the handlers see the latest question.
  useLayoutEffect(() => {
    const surface = map.getCanvas();
    const press = (event: KeyboardEvent) => {
      if (event.key === "Enter" && !event.ctrlKey && !event.metaKey)
        act(surface.clientWidth / 2, surface.clientHeight / 2);
    };
    surface.addEventListener("keydown", press);
    return canvas.listen(
      map.on("click", ({ point }) => act(point.x, point.y)),
      {
        unsubscribe: () => surface.removeEventListener("keydown", press),
      },
    );
  });
  useLayoutEffect(() => {
    map.doubleClickZoom.disable();
    return () => {
      map.doubleClickZoom.enable();
      canvas.draw("sketch", collect([]));
    };
  }, [canvas]);
  useLayoutEffect(() => {
    if (corners.length === 0) return;
    const outline = { type: "LineString" as const, coordinates: [...corners, ...corners.slice(0, 1)] };
    canvas.draw("sketch", collect([outline, { type: "MultiPoint", coordinates: corners }]));
  }, [corners]);

  return (
    <div class="edit-note marking" role="status">
      {text.edit.hints[tool]}
      {tool === "area" && (
        <button type="button" class="primary" disabled={corners.length < 3} onClick={finish}>
          {text.edit.finish}
        </button>
      )}
    </div>
  );
}
