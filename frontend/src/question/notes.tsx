import { type ComponentChildren, createContext } from "preact";
import { useContext, useLayoutEffect, useRef } from "preact/hooks";
import { optionOf } from "../api/catalog";
import type { Message } from "../api/types";
import { text } from "../text";
import * as format from "../text/format";
import { sentence } from "../text/message";
import { WarningList } from "../ui/WarningList";

/** What the server says of the form as it stands. `at` is the field that shows it, or "" for the form's foot. */
export interface Note {
  at: string;
  message: Message;
  isMistake: boolean;
}

export const FormNotes = createContext<Note[]>([]);

export function Notes({ at }: { at: string }) {
  const notes = useContext(FormNotes).filter((note) => note.at === at);
  return (
    <>
      {notes
        .filter(({ isMistake }) => isMistake)
        .map(({ message }) => (
          <p key={message.code} class="warning mistake" data-option={at}>
            {sentence(message)}
          </p>
        ))}
      <WarningList
        option={at}
        warnings={notes.filter(({ isMistake }) => !isMistake).map(({ message }) => message)}
      />
    </>
  );
}

interface SectionProps {
  group: string;
  title: string;
  /** Sums up what is set, for when it is folded. */
  hint: string;
  children: ComponentChildren;
}

/** A part of the form that folds, and opens by itself to show a mistake. */
export function Section({ group, title, hint, children }: SectionProps) {
  const details = useRef<HTMLDetailsElement>(null);
  const notes = useContext(FormNotes).filter(({ at }) => optionOf(at)?.group === group);
  const mistake = notes.find(({ isMistake }) => isMistake)?.message.code;
  const unfold = () => details.current?.setAttribute("open", "");
  useLayoutEffect(() => {
    if (mistake) unfold();
  }, [mistake]);
  return (
    <details ref={details} class="section" onInvalidCapture={unfold}>
      <summary>
        {title}
        <span class="hint">{hint}</span>
        {notes.length > 0 && <span class="count">{text.result.warnings(format.number(notes.length))}</span>}
      </summary>
      {children}
    </details>
  );
}
