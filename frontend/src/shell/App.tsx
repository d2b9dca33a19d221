import { DropTarget } from "../open/DropTarget";
import { ReadingDialog } from "../open/ReadingDialog";
import { Welcome } from "../open/Welcome";
import { Notice } from "./notice";
import { PreferencesDialog } from "./PreferencesDialog";
import { appearance } from "./preferences";
import { useShortcuts } from "./shortcuts";
import { Workbench } from "./Workbench";
import { draft, session, workspace } from "./workspace";

export function App() {
  const current = session.value;
  const look = appearance.value;
  useShortcuts();
  return (
    <>
      {current ? (
        <Workbench key={look + current.layer.id} {...current} />
      ) : (
        workspace.value && <Welcome key={look} />
      )}
      <PreferencesDialog />
      {draft.value && <ReadingDialog key={draft.value.id} {...draft.value} />}
      <DropTarget />
      <Notice />
    </>
  );
}
