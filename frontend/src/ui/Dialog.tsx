import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { text } from "../text";

interface Props {
  title: string;
  /** Without an action, the dialog only closes. */
  action?: string;
  /** Keeps the action from being taken. */
  blocked?: boolean;
  class?: string;
  onSubmit?(): unknown;
  onClose(): void;
  children: ComponentChildren;
}

export function Dialog({ title, action, blocked, onSubmit, onClose, children, ...look }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const submit = (event: Event) => {
    event.stopPropagation(); // A dialog may lie within the question's form.
    onSubmit?.();
  };
  return (
    <dialog {...look} ref={dialog} aria-labelledby={id} onClose={onClose}>
      <form method="dialog" onSubmit={submit}>
        <h2 id={id}>{title}</h2>
        {children}
        <footer>
          <button type="button" onClick={() => dialog.current?.close()}>
            {action ? text.cancel : text.close}
          </button>
          {action && (
            <button type="submit" class="primary" disabled={blocked}>
              {action}
            </button>
          )}
        </footer>
      </form>
    </dialog>
  );
}
