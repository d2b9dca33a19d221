import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { text } from "../text";
import type { Mark } from "./marks";
import type { Overlay, Overlays, Subject } from "./picture";
import type { Scale } from "./views";

/** It lies under the map, so that it hides no data. */
export function Legend({
  scale,
  marks,
  note,
}: {
  scale: Scale;
  marks: (Mark | "uncovered")[];
  note?: string;
}) {
  return (
    <section class="legend" aria-label={text.map.legend}>
      <strong>{scale.title}</strong>
      <ul class="scale">
        {scale.classes.map(({ colour, label }) => (
          <li key={colour}>
            <i style={{ background: `var(${colour})` }} />
            {label}
          </li>
        ))}
      </ul>
      {marks.map((mark) => (
        <p key={mark}>
          <i class={`symbol ${mark}`} />
          {text.map.marks[mark]}
        </p>
      ))}
      {note && <p class="hint">{note}</p>}
    </section>
  );
}

interface LayersProps extends Pick<Subject, "scenario"> {
  overlays: Overlays;
  onOverlays(overlays: Overlays): void;
  children: ComponentChildren;
}

export function Layers({ scenario, overlays, onOverlays, children }: LayersProps) {
  const details = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    const close = (event: Event) => {
      const isOutside = !details.current?.contains(event.target as Node);
      const isEscape =
        event instanceof KeyboardEvent && event.key === "Escape" && !details.current?.querySelector("dialog");
      if (event.type === "pointerdown" ? isOutside : isEscape) details.current?.removeAttribute("open");
    };
    const listening = new AbortController();
    for (const type of ["pointerdown", "keydown"]) addEventListener(type, close, listening);
    return () => listening.abort();
  }, []);
  const offered: Overlay[] = scenario ? ["sites", "lines"] : [];
  if (scenario?.request.radius !== undefined)
    offered.push(...(scenario.request.matrix ? [] : ["circles" as const]), "uncovered");
  const look = (overlay: Overlay) =>
    overlay === "circles" && scenario?.request.streets ? "streets" : overlay;
  return (
    <details class="layers" ref={details}>
      <summary>{text.map.layers}</summary>
      <div>
        {offered.map((overlay) => (
          <label key={overlay}>
            <input
              type="checkbox"
              checked={overlays[overlay]}
              onChange={() => onOverlays({ ...overlays, [overlay]: !overlays[overlay] })}
            />
            {text.map.overlays[look(overlay)]}
            <i class={`symbol ${look(overlay)}`} />
          </label>
        ))}
        {children}
      </div>
    </details>
  );
}
