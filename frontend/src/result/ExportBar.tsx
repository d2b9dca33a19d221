import { api } from "../api/client";
import type { ExportKind } from "../api/types";
import { attempt, notify } from "../shell/notice";
import { inWindow } from "../shell/workspace";
import { text } from "../text";

const kinds: ExportKind[] = ["facilities", "allocations"];

async function save(scenario: string, kind: ExportKind): Promise<void> {
  if (inWindow.value) {
    const { path } = await api.saveByDialog(scenario, kind, text.export.hint[kind]);
    if (path) notify("done", text.export.saved(path));
    return;
  }
  const file = await api.download(scenario, kind);
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(file),
    download: file.name,
  });
  link.click();
  // A browser may ask where to save before it reads the file.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function ExportBar({ scenario }: { scenario: string }) {
  return (
    <footer class="export">
      <span>{text.export.title}</span>
      {kinds.map((kind) => (
        <button
          key={kind}
          type="button"
          title={text.export.hint[kind]}
          onClick={() => attempt(() => save(scenario, kind))}
        >
          {text.export[kind]}
        </button>
      ))}
    </footer>
  );
}
