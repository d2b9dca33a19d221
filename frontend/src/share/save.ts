import { api, type FileRequest } from "../api/client";
import { notify } from "../shell/notice";
import { change, inWindow, keepSettings } from "../shell/workspace";
import { text } from "../text";

/** Through the native dialog in the window, and as a download in a browser. */
export async function saveFile(kind: string, request: FileRequest, title: string): Promise<void> {
  if (inWindow.value) {
    const { path } = await api.saveByDialog(kind, request, title);
    if (path) notify(text.share.saved(path));
    return;
  }
  const file = await api.download(kind, request);
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(file),
    download: file.name,
  });
  link.click();
  // A browser may ask where to save before it reads the file.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export const saveStudy = (rename = false) =>
  change(async () => {
    await keepSettings();
    await saveFile("study.mediana", { rename }, text.file.saveTitle);
  });
