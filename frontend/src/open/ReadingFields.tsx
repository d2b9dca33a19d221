import type { Preview, ReadOptions } from "../api/types";
import { text } from "../text";
import { number } from "../text/format";
import { labelOf, say } from "../text/message";
import { choices, SelectField } from "../ui/fields";
import { CutFields } from "./CutFields";

const encodings = [
  "UTF-8",
  "windows-1252",
  "windows-1250",
  "windows-1251",
  "ISO-8859-1",
  "IBM850",
  "Shift_JIS",
  "GBK",
  "Big5",
  "EUC-KR",
];

interface Props {
  preview?: Preview;
  options: ReadOptions;
  /** False for a table that needs no positions. */
  placed: boolean;
  /** True for the blocks, which may be cut to a boundary. */
  cuttable: boolean;
  onOptions(options: ReadOptions): void;
}

export function ReadingFields({ preview, options, placed, cuttable, onOptions }: Props) {
  const words = text.reading;
  const { layers = [], sizes, needs, columns = [], format = "", encoding = "", crs = "" } = preview ?? {};
  const set = (changes: ReadOptions) => onOptions({ ...options, ...changes });
  const [x = "", y = ""] = options.xy ?? preview?.xy ?? [];
  const setColumns = (...xy: string[]) => set({ xy: xy[0] ? xy.filter(Boolean) : undefined });
  const layerNames = layers.length > 0 ? layers : options.layer ? [options.layer] : [];
  const counted = (name: string): [string, string] => {
    const size = sizes?.[layers.indexOf(name)];
    return [name, size ? `${name} (${number(size)})` : name];
  };
  const offered = [...new Set([...layerNames, options.layer ?? ""])].filter(Boolean);
  const isRaster = format === "geotiff" || needs === "cut" || options.cell !== undefined;
  const hasText = !isRaster && format !== "osm";
  const layerField = layerNames.length > 0 && (
    <SelectField
      label={sizes ? words.kind : labelOf("layer")}
      value={options.layer ?? ""}
      options={[["", words.choose], ...(sizes ? offered.sort() : offered).map(counted)]}
      onValue={(layer) => set({ layer: layer || undefined, xy: undefined })}
    />
  );
  if (needs === "layer" || needs === "kind") return <div class="fields">{layerField}</div>;
  return (
    <div class="fields">
      {layerField}
      {placed && (format === "csv" || format === "xlsx") && (
        <>
          <SelectField
            label={labelOf("xy")}
            value={x}
            options={[["", words.choose], ...choices(columns)]}
            onValue={(name) => setColumns(name, y)}
          />
          <SelectField
            label={words.y}
            value={y}
            options={[["", x ? words.noY : words.choose], ...choices(columns)]}
            onValue={(name) => setColumns(x, name)}
          />
        </>
      )}
      {placed && format !== "osm" && (
        <label class="field">
          <span>{labelOf("crs")}</span>
          <input
            value={options.crs ?? ""}
            placeholder={crs || words.crsExample}
            title={crs}
            onInput={(event) => set({ crs: event.currentTarget.value || undefined })}
          />
        </label>
      )}
      {hasText && (
        <>
          <SelectField
            label={labelOf("encoding")}
            value={options.encoding ?? ""}
            options={[
              ["", options.encoding || !encoding ? words.automatic : `${words.automatic} (${encoding})`],
              ...choices(encodings),
            ]}
            onValue={(name) => set({ encoding: name || undefined })}
          />
          <SelectField
            label={labelOf("decimal")}
            value={options.decimal ?? ""}
            options={[
              ["", words.automatic],
              ["point", say("option.decimal.point")],
              ["comma", say("option.decimal.comma")],
            ]}
            onValue={(mark) => set({ decimal: mark || undefined })}
          />
        </>
      )}
      {cuttable && <CutFields options={options} isRaster={isRaster} onChange={set} />}
    </div>
  );
}
