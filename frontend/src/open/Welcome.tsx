import { api } from "../api/client";
import { Brand } from "../shell/Brand";
import { openPreferences } from "../shell/PreferencesDialog";
import { open, opening } from "../shell/workspace";
import { text } from "../text";
import { OpenButton } from "./OpenButton";
import { RecentList } from "./RecentList";

export function Welcome() {
  return (
    <main class="welcome">
      <div class="welcome-card">
        <Brand />
        <h1>{text.open.headline}</h1>
        <p class="lead">{text.open.lead}</p>
        <div class="drop-zone">
          <svg viewBox="0 0 48 48" aria-hidden="true">
            <path d="M6 12l12-4 12 4 12-4v28l-12 4-12-4-12 4zM18 8v28M30 12v28" />
          </svg>
          <strong>{text.open.drop}</strong>
          <p class="hint">{text.open.formats}</p>
          <div class="actions">
            <OpenButton
              target="study"
              class="primary"
              label={opening.value ? text.open.opening : text.open.choose}
            />
            <button type="button" disabled={opening.value} onClick={() => open(api.openSample)}>
              {text.open.sample}
            </button>
          </div>
        </div>
        <RecentList />
        <p class="hint">
          {text.open.privacy}{" "}
          <button type="button" class="link" onClick={openPreferences}>
            {text.preferences.open}
          </button>
        </p>
      </div>
    </main>
  );
}
