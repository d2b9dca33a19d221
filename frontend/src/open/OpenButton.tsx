import { useRef } from "preact/hooks";
import { api } from "../api/client";
import { inWindow, open, opening } from "../shell/workspace";
import { text } from "../text";

export function OpenButton(props: { class: string; label: string }) {
  const picker = useRef<HTMLInputElement>(null);
  const choose = () =>
    inWindow.value ? open(() => api.openByDialog(text.open.dialog)) : picker.current?.click();
  const upload = (input: HTMLInputElement) => {
    const files = [...(input.files ?? [])];
    input.value = ""; // So that the same file, once mended, can be chosen again.
    if (files.length > 0) void open(() => api.upload(files));
  };
  return (
    <>
      <button type="button" class={props.class} disabled={opening.value} onClick={choose}>
        {opening.value ? text.open.opening : props.label}
      </button>
      <input ref={picker} type="file" multiple hidden onChange={(event) => upload(event.currentTarget)} />
    </>
  );
}
