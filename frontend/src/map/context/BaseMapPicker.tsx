import { useState } from "preact/hooks";
import { api } from "../../api/client";
import type { BaseMap } from "../../api/types";
import { OpenButton } from "../../open/OpenButton";
import { change } from "../../shell/workspace";
import { text } from "../../text";
import { Dialog } from "../../ui/Dialog";

const openStreetMap = {
  url: "https://tile.openstreetmap.org/{z}/{x}/{y}.png",
  attribution: "© OpenStreetMap contributors, openstreetmap.org/copyright",
};
const none = { url: "", attribution: "" };
const choose = (online: typeof none) => change(() => api.setBaseMap(online));

/** The online base map in one click, which says what it sends. */
export function BaseMapOffer() {
  return (
    <button type="button" class="base-map-offer" onClick={() => choose(openStreetMap)}>
      {text.baseMap.offer} <span class="hint">{text.baseMap.sends("openstreetmap.org")}</span>
    </button>
  );
}

export function BaseMapPicker({ base }: { base: BaseMap | null }) {
  const words = text.baseMap;
  const [typing, setTyping] = useState(false);
  const host = base?.url.split("/")[2];
  return (
    <div class="base-map">
      <p class="one-line">
        {words.title}: <strong>{host ?? base?.name ?? words.none}</strong>
      </p>
      {host && <p class="hint">{words.sends(host)}</p>}
      {base && (
        <button type="button" class="link" onClick={() => choose(none)}>
          {words.remove}
        </button>
      )}
      <OpenButton target="basemap" class="link" label={words.file} />
      <button type="button" class="link" onClick={() => setTyping(true)}>
        {words.custom}
      </button>
      {typing && <ServerDialog first={base?.url ? base : none} onClose={() => setTyping(false)} />}
    </div>
  );
}

function ServerDialog({ first, onClose }: { first: typeof none; onClose(): void }) {
  const words = text.baseMap;
  const [online, setOnline] = useState({ url: first.url, attribution: first.attribution });
  const field = (key: keyof typeof none, placeholder = "") => (
    <label class="field">
      <span>{words[key]}</span>
      <input
        spellcheck={false}
        required={key === "url"}
        placeholder={placeholder}
        value={online[key]}
        onInput={(event) => setOnline({ ...online, [key]: event.currentTarget.value })}
      />
    </label>
  );
  return (
    <Dialog
      title={words.title}
      action={words.use}
      onClose={onClose}
      onSubmit={() => choose({ ...online, url: online.url.trim() })}
    >
      {field("url", words.urlExample)}
      {field("attribution")}
      <p class="hint">{words.online}</p>
    </Dialog>
  );
}
