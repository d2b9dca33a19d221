import { useState } from "preact/hooks";
import { api } from "../api/client";
import type { Recent } from "../api/types";
import { change, open, workspace } from "../shell/workspace";
import { text } from "../text";
import * as format from "../text/format";
import { Dialog } from "../ui/Dialog";

/** Work that was never saved, to restore, and studies that were, to open again. */
export function RecentList() {
  const words = text.recent;
  const [doomed, setDoomed] = useState<Recent | null>(null);
  const recent = workspace.value?.recent ?? [];
  const forget = ({ id }: Recent) => change(() => api.forgetRecent(id));
  if (recent.length === 0) return null;
  return (
    <section class="recent">
      <h2>{words.title}</h2>
      <ul>
        {recent.map((item) => (
          <li key={item.id}>
            <div>
              <p class="one-line" title={item.path}>
                <strong>{item.name}</strong> {item.unsaved && <span class="tag">{words.unsaved}</span>}
              </p>
              <p class="hint one-line">
                {[words.scenarios(format.number(item.scenarios)), format.moment(item.time), item.path]
                  .filter(Boolean)
                  .join(" · ")}
              </p>
            </div>
            <button type="button" onClick={() => open(() => api.openRecent(item.id))}>
              {item.unsaved ? words.restore : words.open}
            </button>
            <button
              type="button"
              class="quiet"
              aria-label={words.forget(item.name)}
              onClick={() => (item.unsaved ? setDoomed(item) : forget(item))}
            >
              ×
            </button>
          </li>
        ))}
      </ul>
      {doomed && (
        <Dialog
          title={words.forget(doomed.name)}
          action={words.discard}
          onClose={() => setDoomed(null)}
          onSubmit={() => forget(doomed)}
        >
          <p>{words.lost}</p>
        </Dialog>
      )}
    </section>
  );
}

/** Offers unsaved work when a file was named at the start, so that the first screen was never seen. */
export function RestoreOffer({ layer }: { layer: string }) {
  const { study, recent = [] } = workspace.value ?? {};
  const [last] = recent.filter(({ unsaved, name }) => unsaved && (name === layer || name === study?.name));
  if (!last || (study?.unsaved && study.scenarios.length > 0)) return null;
  return (
    <p class="warning">
      {text.recent.offer(format.moment(last.time))}{" "}
      <button type="button" class="link" onClick={() => open(() => api.openRecent(last.id))}>
        {text.recent.restore}
      </button>
    </p>
  );
}
