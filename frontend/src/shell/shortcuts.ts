import { useEffect } from "preact/hooks";
import { api } from "../api/client";
import { tab } from "../scenarios/store";
import { saveStudy } from "../share/save";
import { change, session, study } from "./workspace";

const click = (button: string) => document.querySelector<HTMLButtonElement>(button)?.click();

export function useShortcuts(): void {
  useEffect(() => {
    const press = (event: KeyboardEvent) => {
      if (!(event.ctrlKey || event.metaKey) || document.querySelector("dialog[open]")) return;
      const typing = document.activeElement?.matches("input:not([type=checkbox], [type=radio]), textarea");
      if (event.key === "o") click("[data-opens=study]");
      else if (!session.value) return;
      else if (event.key === "Enter") click(".question [type=submit]");
      else if (event.key === "s") void saveStudy();
      else if (event.key === "e") click(".share > button");
      else if (event.key === "z" && !typing && tab.value === "scenarios" && study.value?.undo)
        void change(api.undo);
      else return;
      event.preventDefault();
    };
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  }, []);
}
