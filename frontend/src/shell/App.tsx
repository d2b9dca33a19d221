import { ScenarioMap } from "../map/ScenarioMap";
import { DropTarget } from "../open/DropTarget";
import { OpenButton } from "../open/OpenButton";
import { Welcome } from "../open/Welcome";
import { QuestionForm } from "../question/QuestionForm";
import { ExportBar } from "../result/ExportBar";
import { useSiteFocus } from "../result/focus";
import { ResultPanel } from "../result/ResultPanel";
import { text } from "../text";
import { Brand } from "./Brand";
import { LayerCard } from "./LayerCard";
import { Notice } from "./notice";
import { ready, type Session, session } from "./workspace";

export function App() {
  if (!ready.value) return null;
  const current = session.value;
  return (
    <>
      {current ? <Workbench key={current.layer.id} {...current} /> : <Welcome />}
      <DropTarget />
      <Notice />
    </>
  );
}

function Workbench(current: Session) {
  const { layer, demand, scenario } = current;
  const focus = useSiteFocus(scenario?.id);
  return (
    <div class="workbench">
      <aside class="panel">
        <header>
          <Brand />
          <OpenButton class="quiet" label={text.open.another} />
        </header>
        <div class="panel-body">
          <LayerCard layer={layer} demand={demand} />
          <QuestionForm {...current} />
          {scenario && <ResultPanel {...current} scenario={scenario} focus={focus} />}
        </div>
        {scenario?.result && <ExportBar scenario={scenario.id} />}
      </aside>
      <main>
        <ScenarioMap layer={layer} demand={demand} scenario={scenario} focus={focus} />
      </main>
    </div>
  );
}
