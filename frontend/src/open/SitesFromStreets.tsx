import { api } from "../api/client";
import { open, opening, study } from "../shell/workspace";
import { text } from "../text";

/** Offers the facilities that are mapped in an OpenStreetMap extract which the study has as its streets. */
export function SitesFromStreets({ onOpened }: { onOpened(id: string): void }) {
  const networks = Object.entries(study.value?.networks ?? {});
  const extracts = networks.filter(([, { kind, name }]) => kind === "streets" && /\.(pbf|osm)$/i.test(name));
  return (
    <>
      {extracts.map(([id, { name }]) => (
        <button
          key={id}
          type="button"
          class="link hint"
          aria-busy={opening.value}
          onClick={() => open(() => api.draftSites(id), onOpened)}
        >
          {text.reading.fromExtract(name)}
        </button>
      ))}
    </>
  );
}
