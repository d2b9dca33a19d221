import { signal } from "@preact/signals";
import type { Message } from "../api/types";
import { blocksOf, sentence } from "../text/message";

/** The blocks of the warning that is open, which the map marks. */
export const warnedBlocks = signal<number[]>([]);

/** Each warning is one line until it is opened. The same words about several files are said once. */
export function WarningList({ warnings, option }: { warnings: Message[]; option?: string }) {
  const bySentence = new Map<string, Message[]>();
  for (const warning of warnings) {
    const words = sentence({ ...warning, file: undefined });
    bySentence.set(words, [...(bySentence.get(words) ?? []), warning]);
  }
  return (
    <>
      {[...bySentence].map(([words, alike]) => (
        <details
          key={words}
          class="warning folded"
          data-option={option}
          onToggle={({ currentTarget }) => {
            warnedBlocks.value = currentTarget.open ? alike.flatMap(blocksOf) : [];
          }}
        >
          <summary>{words}</summary>
          <p class="hint">{[...new Set(alike.flatMap(({ file }) => file ?? []))].join(", ")}</p>
        </details>
      ))}
    </>
  );
}
