interface Props<T> {
  label: string;
  value: T;
  options: [value: NoInfer<T>, label: string][];
  onValue(value: NoInfer<T>): void;
}

/** A row of buttons, of which one is pressed. */
export function Segmented<T extends string>({ label, value, options, onValue }: Props<T>) {
  return (
    <fieldset class="segmented" aria-label={label}>
      {options.map(([option, name]) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onValue(option)}>
          {name}
        </button>
      ))}
    </fieldset>
  );
}
