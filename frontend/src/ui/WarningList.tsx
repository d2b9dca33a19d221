import { signal } from "@preact/signals";
import type { Message } from "../api/types";
import { blocksOf, sentence } from "../text/message";

/** The blocks of the warning that is open, which the map marks. */
export const warnedBlocks = signal<number[]>([]);

/** Each warning is one line until it is opened. */
export function WarningList({ warnings, option }: { warnings: Message[]; option?: string }) {
  const bySentence = new Map(warnings.map((warning) => [sentence(warning), warning]));
  return (
    <>
      {[...bySentence].map(([words, warning]) => (
        <details
          key={words}
          class="warning folded"
          data-option={option}
          onToggle={({ currentTarget }) => {
            warnedBlocks.value = currentTarget.open ? blocksOf(warning) : [];
          }}
        >
          <summary>{sentence({ ...warning, file: undefined })}</summary>
          {warning.file && <p class="hint">{warning.file}</p>}
        </details>
      ))}
    </>
  );
}
