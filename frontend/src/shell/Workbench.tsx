import { api } from "../api/client";
import { Comparison } from "../compare/Comparison";
import { EditTools } from "../edit/EditTools";
import { ScenarioMap } from "../map/ScenarioMap";
import { OpenButton } from "../open/OpenButton";
import { QuestionForm } from "../question/QuestionForm";
import { useSiteFocus } from "../result/focus";
import { ResultPanel } from "../result/ResultPanel";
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
      <aside class="panel">
        <Header />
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
          {planning && scenario && <ResultPanel {...session} scenario={scenario} focus={focus} />}
        </div>
        {entries.value.some(({ summary }) => summary) && (
          <ShareBar layer={layer} shown={comparing ? compared.value : scenario ? [scenario] : []} />
        )}
      </aside>
      <main>
        {comparing ? (
          <Comparison layer={layer} demand={demand} />
        ) : (
          <ScenarioMap
            layer={layer}
            demand={demand}
            scenario={scenario}
            focus={focus}
            request={planning ? question : scenario?.request}
            title={planning ? undefined : scenario?.name}
            tools={
              planning
                ? (canvas, candidates) => (
                    <EditTools {...session} canvas={canvas} candidates={candidates} scenario={scenario} />
                  )
                : undefined
            }
          />
        )}
      </main>
    </div>
  );
}

function Header() {
  const words = text.file;
  const unsaved = study.value?.unsaved;
  return (
    <header>
      <Brand />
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
    </header>
  );
}
