import { useLayoutEffect, useRef, useState } from "preact/hooks";

type Item = [label: string, act: () => unknown];

export function Menu({ label, items }: { label: string; items: (Item | false)[] }) {
  const [open, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const list = useRef<HTMLDivElement>(null);
  const close = () => {
    button.current?.focus();
    setOpen(false);
  };

  useLayoutEffect(() => {
    const [anchor, menu] = [button.current?.getBoundingClientRect(), list.current];
    if (!anchor || !menu) return;
    const fitsBelow = anchor.bottom + menu.offsetHeight < innerHeight;
    menu.style.top = `${fitsBelow ? anchor.bottom : anchor.top - menu.offsetHeight}px`;
    menu.style.left = `${Math.max(4, anchor.right - menu.offsetWidth)}px`;
    menu.querySelector("button")?.focus();
    const outside = ({ target }: Event) => {
      if (!menu.parentElement?.contains(target as Node)) setOpen(false);
    };
    addEventListener("pointerdown", outside);
    return () => removeEventListener("pointerdown", outside);
  }, [open]);

  const steer = (event: KeyboardEvent) => {
    const choices = [...(list.current?.querySelectorAll("button") ?? [])];
    const at = choices.findIndex((choice) => choice.matches(":focus"));
    const to = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (to !== undefined) choices.at(to % choices.length)?.focus();
    else if (event.key === "Escape" || event.key === "Tab") close();
    else return;
    event.preventDefault();
  };

  return (
    <div class="menu">
      <button
        ref={button}
        type="button"
        class="quiet icon"
        title={label}
        aria-label={label}
        aria-haspopup="menu"
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        <svg viewBox="0 0 16 16" aria-hidden="true">
          <path d="M3 8h.01M8 8h.01M13 8h.01" stroke-width="2.6" />
        </svg>
      </button>
      {open && (
        <div ref={list} role="menu" aria-label={label} onKeyDown={steer}>
          {items.map(
            (item) =>
              item && (
                <button
                  key={item[0]}
                  type="button"
                  role="menuitem"
                  onClick={() => {
                    close();
                    item[1]();
                  }}
                >
                  {item[0]}
                </button>
              ),
          )}
        </div>
      )}
    </div>
  );
}
