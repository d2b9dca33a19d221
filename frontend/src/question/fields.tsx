import { useId } from "preact/hooks";

interface FieldProps {
  label: string;
  value: string;
  onValue(value: string): void;
}

interface NumberProps extends FieldProps {
  unit?: string;
  min?: number;
  max?: number;
  step?: number;
  required?: boolean;
  placeholder?: string;
}

export function NumberField({ label, unit, onValue, min = 0, step, ...input }: NumberProps) {
  return (
    <label class="field">
      <span>{unit ? `${label} (${unit})` : label}</span>
      <input
        type="number"
        min={min}
        step={step ?? "any"}
        onInput={(event) => onValue(event.currentTarget.value)}
        {...input}
      />
    </label>
  );
}

export function SelectField({
  label,
  value,
  options,
  onValue,
}: FieldProps & { options: [value: string, label: string][] }) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => onValue(event.currentTarget.value)}>
        {options.map(([option, name]) => (
          <option key={option} value={option}>
            {name}
          </option>
        ))}
      </select>
    </div>
  );
}
