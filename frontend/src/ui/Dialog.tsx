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
  /** Must take the dialog off the page, which is what closes it. */
  onClose(): void;
  children: ComponentChildren;
}

export function Dialog({ title, action, blocked, onSubmit, onClose, children, ...look }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    return () => element?.close(); // Gives the focus back.
  }, []);
  const submit = (event: Event) => {
    event.preventDefault();
    event.stopPropagation(); // A dialog may lie within the question's form.
    onSubmit?.();
    onClose();
  };
  // A browser reports "close" a frame late, when another dialog may have opened; "cancel" comes at once.
  const dismiss = ({ target }: Event) => {
    if (target === dialog.current) onClose();
  };
  return (
    <dialog {...look} ref={dialog} aria-labelledby={id} onCancel={dismiss} onClose={dismiss}>
      <form onSubmit={submit}>
        <h2 id={id}>{title}</h2>
        {children}
        <footer>
          <button type="button" onClick={onClose}>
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
