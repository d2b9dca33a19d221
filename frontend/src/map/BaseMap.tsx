import { signal } from "@preact/signals";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Layer } from "../api/types";
import { text } from "../text";
import { SelectField } from "../ui/fields";
import type { MapCanvas } from "./canvas";

interface Tiles {
  url: string;
  attribution: string;
}

const openStreetMap: Tiles = {
  url: "https://tile.openstreetmap.org/{z}/{x}/{y}.png",
  attribution: "© OpenStreetMap contributors, openstreetmap.org/copyright",
};

// Not remembered: each start is offline until the user asks otherwise.
const choice = signal("none");
const custom = signal<Tiles>({ url: "", attribution: "" });

const isTemplate = (url: string) =>
  /^https?:\/\//.test(url) && ["{z}", "{x}", "{y}"].every((part) => url.includes(part));

function chosenTiles(): Tiles | null {
  if (choice.value === "preset") return openStreetMap;
  return choice.value === "custom" && isTemplate(custom.value.url) ? custom.value : null;
}

/** Keeps the chosen base map under the blocks, and reports whether it failed to load. */
export function useBaseMap(canvas: MapCanvas | null, layer: Layer): boolean {
  const url = layer.on_globe ? chosenTiles()?.url : undefined;
  const [failed, setFailed] = useState(false);
  useLayoutEffect(() => {
    setFailed(false);
    if (!canvas || !url) return;
    const { map } = canvas;
    let loaded = false;
    const subscriptions = [
      map.on("sourcedata", (event) => {
        if (event.sourceId !== "base" || event.tile?.state !== "loaded" || loaded) return;
        loaded = true;
        setFailed(false);
        canvas.showBaseMap(true);
      }),
      map.on("error", (event) => {
        if ("sourceId" in event && event.sourceId === "base") setFailed(!loaded);
      }),
      // A tile that is not found raises no error.
      map.on("idle", () => setFailed(!loaded)),
    ];
    map.addSource("base", { type: "raster", tiles: [url], tileSize: 256, maxzoom: 19 });
    map.addLayer(
      {
        id: "base",
        type: "raster",
        source: "base",
        paint: { "raster-saturation": -0.7, "raster-fade-duration": 0 },
      },
      "areas",
    );
    canvas.setBusy(true);
    return () => {
      for (const subscription of subscriptions) subscription.unsubscribe();
      if (canvas.removed) return;
      map.removeLayer("base").removeSource("base");
      canvas.showBaseMap(false);
      canvas.setBusy(true);
    };
  }, [canvas, url]);
  return failed;
}

export function BaseMapPicker({ failed }: { failed: boolean }) {
  const words = text.baseMap;
  const field = (key: keyof Tiles, placeholder = "") => (
    <label class="field">
      <span>{words[key]}</span>
      <input
        type="text"
        spellcheck={false}
        placeholder={placeholder}
        defaultValue={custom.value[key]}
        onChange={(event) => {
          custom.value = { ...custom.value, [key]: event.currentTarget.value.trim() };
        }}
      />
    </label>
  );
  return (
    <div class="base-map">
      <SelectField
        label={words.title}
        value={choice.value}
        options={[
          ["none", words.none],
          ["preset", words.preset],
          ["custom", words.custom],
        ]}
        onValue={(value) => {
          choice.value = value;
        }}
      />
      {choice.value === "custom" && (
        <>
          {field("url", words.urlExample)}
          {field("attribution")}
          {custom.value.url !== "" && !chosenTiles() && <p class="warning">{words.badUrl}</p>}
        </>
      )}
      {choice.value !== "none" && (
        <p class={failed ? "warning" : "hint"}>{failed ? words.failed : words.online}</p>
      )}
    </div>
  );
}

/** Our own, because MapLibre's would take the user's text as HTML. */
export function Credit({ layer, streets }: { layer: Layer; streets?: string }) {
  const owed = new Set([layer.on_globe && chosenTiles()?.attribution, streets].filter(Boolean));
  return owed.size > 0 ? <p class="credit">{[...owed].join(" · ")}</p> : null;
}
