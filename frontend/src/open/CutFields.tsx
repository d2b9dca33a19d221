import { useRef, useState } from "preact/hooks";
import { api, Refusal } from "../api/client";
import type { ReadOptions } from "../api/types";
import { inWindow } from "../shell/workspace";
import { text } from "../text";
import { labelOf } from "../text/message";
import { parseNumber, typeNumber } from "../text/typed";
import { choices, NumberField, SelectField } from "../ui/fields";

interface Props {
  options: ReadOptions;
  isRaster: boolean;
  onChange(changes: ReadOptions): void;
}

/** Which part of the blocks to read, and how finely. */
export function CutFields({ options, isRaster, onChange }: Props) {
  const words = text.reading;
  const [cell, setCell] = useState(options.cell ? typeNumber(options.cell) : "");
  return (
    <>
      <BoundaryField options={options} onChange={onChange} />
      {isRaster && (
        <NumberField
          label={labelOf("cell")}
          unit="m"
          value={cell}
          placeholder={words.ownCells}
          fault={parseNumber(cell) > 0 ? "" : words.badCell}
          onValue={(typed) => {
            setCell(typed);
            onChange({ cell: parseNumber(typed) || undefined });
          }}
        />
      )}
    </>
  );
}

function BoundaryField({ options: { within }, onChange }: Omit<Props, "isRaster">) {
  const words = text.reading;
  const picker = useRef<HTMLInputElement>(null);
  const [fault, setFault] = useState("");
  const [layers, setLayers] = useState<string[]>([]);
  const [layer, setLayer] = useState("");
  const load = async (reading: ReturnType<typeof api.boundary>) => {
    setFault("");
    try {
      onChange({ within: (await reading) ?? within });
    } catch (error) {
      const hasSeveral = error instanceof Refusal && error.failure.code === "layer.several";
      if (hasSeveral) setLayers(error.failure.args.layers as string[]);
      else setFault((error as Error).message);
    }
  };
  const forget = () => {
    setLayers([]);
    setLayer("");
  };
  const choose = () => {
    forget();
    if (inWindow.value) void load(api.boundaryByDialog(labelOf("within")));
    else picker.current?.click();
  };
  const chooseLayer = (name: string) => {
    setLayer(name);
    onChange({ within: undefined });
    if (name) void load(api.boundaryLayer(name));
  };
  const remove = () => {
    forget();
    onChange({ within: undefined });
  };
  const upload = (input: HTMLInputElement) => {
    const files = [...(input.files ?? [])];
    input.value = "";
    if (files.length > 0) void load(api.boundary(files));
  };
  return (
    <>
      <div class="field">
        <span>{labelOf("within")}</span>
        {within ? (
          <button type="button" onClick={remove}>
            {words.removeBoundary(within.name)}
          </button>
        ) : (
          <button type="button" onClick={choose}>
            {words.chooseBoundary}
          </button>
        )}
        <input ref={picker} type="file" multiple hidden onChange={(event) => upload(event.currentTarget)} />
        {fault && (
          <p class="warning" role="alert">
            {fault}
          </p>
        )}
      </div>
      {layers.length > 0 && (
        <SelectField
          label={words.boundaryLayer}
          value={layer}
          options={[["", words.choose], ...choices(layers)]}
          onValue={chooseLayer}
        />
      )}
    </>
  );
}
