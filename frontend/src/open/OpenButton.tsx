import { useRef } from "preact/hooks";
import { api, type Opened } from "../api/client";
import type { Target } from "../api/types";
import { inWindow, open, opening } from "../shell/workspace";
import { text } from "../text";

interface Props {
  target: Target;
  label: string;
  /** Names the button for a screen reader, and the window's dialog. */
  title?: string;
  class?: string;
  onOpened?(id: string): void;
}

export function OpenButton({ target, label, title, onOpened, ...button }: Props) {
  const picker = useRef<HTMLInputElement>(null);
  const load = (from: () => Promise<Opened>) => open(from, onOpened);
  const choose = () =>
    inWindow.value
      ? load(() => api.openByDialog(target, title ?? text.open.dialog))
      : picker.current?.click();
  const upload = (input: HTMLInputElement) => {
    const files = [...(input.files ?? [])];
    input.value = ""; // So that the same file, once mended, can be chosen again.
    if (files.length > 0) void load(() => api.upload(target, files));
  };
  return (
    <>
      <button
        type="button"
        {...button}
        data-opens={target}
        aria-label={title}
        aria-busy={opening.value}
        onClick={choose}
      >
        {label}
      </button>
      <input ref={picker} type="file" multiple hidden onChange={(event) => upload(event.currentTarget)} />
    </>
  );
}
