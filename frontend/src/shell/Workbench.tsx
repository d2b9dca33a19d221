import { api } from "../api/client";
import { Comparison } from "../compare/Comparison";
import { EditTools } from "../edit/EditTools";
import { ScenarioMap } from "../map/ScenarioMap";
import { OpenButton } from "../open/OpenButton";
import { QuestionForm } from "../question/QuestionForm";
import { Answer } from "../result/Answer";
import { Details } from "../result/Details";
import { useSiteFocus } from "../result/focus";
import { ScenarioList } from "../scenarios/ScenarioList";
import { chosen, compared, entries, tab, useScenarios } from "../scenarios/store";
import { ShareBar } from "../share/ShareBar";
import { saveStudy } from "../share/save";
import { text } from "../text";
import * as format from "../text/format";
import { Menu } from "../ui/Menu";
import { Segmented } from "../ui/Segmented";
import { Brand } from "./Brand";
import { LayerCard } from "./LayerCard";
import { openPreferences } from "./PreferencesDialog";
import { change, inWindow, keepSettings, type Session, study } from "./workspace";

export function Workbench(session: Session) {
  const { layer, demand, question } = session;
  const [scenario = null] = useScenarios(chosen.value ? [chosen.value] : []);
  const focus = useSiteFocus(scenario?.key);
  const planning = tab.value === "plan";
  const comparing = !planning && compared.value.length > 1;
  return (
    <div class="workbench">
      <header class="top">
        <Brand />
        <h1 class="one-line">
          {study.value?.name} {layer.synthetic && <span class="tag">{text.layer.synthetic}</span>}
        </h1>
        {entries.value.some(({ summary }) => summary) && (
          <ShareBar layer={layer} shown={comparing ? compared.value : scenario ? [scenario] : []} />
        )}
        <FileActions />
      </header>
      <aside class="panel" aria-label={text.tabs.label}>
        <LayerCard layer={layer} demand={demand} />
        <Segmented
          label={text.tabs.label}
          value={tab.value}
          options={[
            ["plan", text.tabs.plan],
            ["scenarios", text.tabs.scenarios(format.number(entries.value.length))],
          ]}
          onValue={(value) => {
            tab.value = value;
          }}
        />
        <div class="panel-body" key={tab.value}>
          {planning ? <QuestionForm {...session} /> : <ScenarioList layer={layer} />}
        </div>
      </aside>
      {comparing ? (
        <main>
          <Comparison layer={layer} demand={demand} />
        </main>
      ) : (
        <main class="stage">
          <Answer {...session} scenario={scenario} focus={focus} />
          <ScenarioMap
            layer={layer}
            demand={demand}
            scenario={scenario}
            focus={focus}
            request={planning ? question : scenario?.request}
            tools={
              planning
                ? (canvas, candidates) => (
                    <EditTools {...session} canvas={canvas} candidates={candidates} scenario={scenario} />
                  )
                : undefined
            }
          />
          {scenario && <Details {...session} scenario={scenario} focus={focus} />}
        </main>
      )}
    </div>
  );
}

function FileActions() {
  const words = text.file;
  const unsaved = study.value?.unsaved;
  return (
    <>
      <OpenButton target="study" class="quiet" label={text.open.another} />
      <button
        type="button"
        class={unsaved ? "quiet unsaved" : "quiet"}
        title={unsaved ? words.unsaved : undefined}
        onClick={() => saveStudy()}
      >
        {words.save}
      </button>
      <Menu
        label={words.menu}
        items={[
          inWindow.value && [words.saveAs, () => saveStudy(true)],
          [words.recent, () => change(() => keepSettings().then(api.close))],
          [text.preferences.open, openPreferences],
        ]}
      />
    </>
  );
}
