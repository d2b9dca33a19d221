import { useState } from "preact/hooks";
import { exportExtensions } from "../api/catalog";
import type { Entry, Layer } from "../api/types";
import { entries } from "../scenarios/store";
import { attempt } from "../shell/notice";
import { inWindow, session } from "../shell/workspace";
import { inMiles, text } from "../text";
import { Dialog } from "../ui/Dialog";
import { SelectField } from "../ui/fields";
import { pictureOfMaps } from "./picture";
import { saveFile } from "./save";

const finished = (some: Entry[]) => some.filter(({ summary }) => summary);
const idsOf = (some: Entry[]) => finished(some).map(({ id }) => id);

/** Shown is what is on the map: one scenario, or those being compared. */
export function ShareBar({ shown, layer }: { shown: Entry[]; layer: Layer }) {
  const words = text.share;
  const [exporting, setExporting] = useState(false);
  const [choice, setChoice] = useState({ content: "facilities", format: "geojson", scope: "shown" });
  const scope = finished(shown).length > 0 ? choice.scope : "all";
  const scenarios = finished(scope === "all" ? entries.value : shown);
  const hasCircles = scenarios.some(({ summary }) => summary?.coverage);
  const content = choice.content === "circles" && !hasCircles ? "facilities" : choice.content;
  const names: Record<string, string> = words.formats;
  const formats = Object.fromEntries(
    // A download is one file, and a bare shapefile is several.
    [...exportExtensions, ...(inWindow.value ? [".shp"] : [])]
      .map((dotted) => dotted.slice(1))
      .flatMap((name) => (names[name] ? [[name, names[name]]] : [])),
  );
  const select = (
    key: keyof typeof choice,
    value: string,
    options: Record<string, string>,
    absent?: string | false,
  ) => (
    <SelectField
      label={words.labels[key]}
      value={value}
      options={Object.entries(options).filter(([option]) => option !== absent)}
      onValue={(picked) => setChoice({ ...choice, [key]: picked })}
    />
  );
  const { groups, by } = session.value?.question ?? {};
  const report = () =>
    saveFile(
      "report.html",
      {
        scenarios: idsOf(entries.value),
        mapped: idsOf(shown),
        language: text.locale,
        miles: inMiles,
        groups,
        by,
      },
      words.report,
    );
  const picture = () =>
    saveFile("map.png", { scenarios: idsOf(shown), png: pictureOfMaps(shown, layer) }, words.picture);
  return (
    <div class="share">
      <button type="button" class="quiet" onClick={() => setExporting(true)}>
        {words.export}
      </button>
      <button type="button" class="quiet" onClick={() => attempt(report)}>
        {words.report}
      </button>
      <button type="button" class="quiet" onClick={() => attempt(picture)}>
        {words.picture}
      </button>
      {exporting && (
        <Dialog
          title={words.exportTitle}
          action={words.exportAction}
          onClose={() => setExporting(false)}
          onSubmit={() =>
            attempt(() =>
              saveFile(`${content}.${choice.format}`, { scenarios: idsOf(scenarios) }, words.exportTitle),
            )
          }
        >
          {select("content", content, words.contents, !hasCircles && "circles")}
          {select("format", choice.format, formats)}
          {select(
            "scope",
            scope,
            { shown: shown.map(({ name }) => name).join("; "), all: words.all },
            finished(shown).length === 0 && "shown",
          )}
        </Dialog>
      )}
    </div>
  );
}
