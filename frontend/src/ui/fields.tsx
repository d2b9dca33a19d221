import { useId, useLayoutEffect, useRef } from "preact/hooks";

interface FieldProps {
  label: string;
  value: string;
  onValue(value: string): void;
}

interface NumberProps extends FieldProps {
  unit?: string;
  /** What is wrong with the value, or "". The form is not sent until it is mended. */
  fault: string;
  required?: boolean;
  placeholder?: string;
}

/** A text box, since a number box takes neither lists nor the page's own decimal mark. */
export function NumberField({ label, unit, onValue, fault, ...rest }: NumberProps) {
  const input = useRef<HTMLInputElement>(null);
  const shown = rest.value.trim() === "" ? "" : fault;
  useLayoutEffect(() => input.current?.setCustomValidity(shown), [shown]);
  return (
    <label class="field">
      <span>{unit ? `${label} (${unit})` : label}</span>
      <input
        ref={input}
        autocomplete="off"
        aria-invalid={shown !== ""}
        onInput={(event) => onValue(event.currentTarget.value)}
        {...rest}
      />
    </label>
  );
}

/** Options that show their own values. */
export const choices = (names: string[]) => names.map((name): [string, string] => [name, name]);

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

interface TickProps {
  label: string;
  checked: boolean;
  onChecked(checked: boolean): void;
}

export function TickField({ label, checked, onChecked }: TickProps) {
  return (
    <label class="tick">
      <input type="checkbox" checked={checked} onChange={(event) => onChecked(event.currentTarget.checked)} />
      {label}
    </label>
  );
}
