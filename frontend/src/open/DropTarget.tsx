import { useEffect, useState } from "preact/hooks";
import { api } from "../api/client";
import { inWindow, open } from "../shell/workspace";
import { text } from "../text";

declare global {
  interface Window {
    /** Wails puts this in the window's page. */
    runtime?: { OnFileDrop(dropped: () => void, useDropTarget: boolean): void };
  }
}

/** Takes files dropped anywhere on the page. */
export function DropTarget() {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: "dragover" | "dragleave" | "drop", handle: (event: DragEvent) => void) =>
      window.addEventListener(
        type,
        (event) => {
          // WebKitGTK offers files as a list of addresses, and left alone would show one in place of the app.
          if (!event.dataTransfer?.types.some((type) => type === "Files" || type === "text/uri-list")) return;
          event.preventDefault();
          handle(event);
        },
        { signal: listening.signal },
      );
    on("dragover", () => setOver(true));
    on("dragleave", (event) => setOver(event.relatedTarget !== null));
    on("drop", (event) => {
      setOver(false);
      const files = [...(event.dataTransfer?.files ?? [])];
      if (!inWindow.value && files.length > 0) void open(() => api.upload("study", files));
    });
    // The window learns the paths from the system, so it reads the files in place.
    window.runtime?.OnFileDrop(() => {
      setOver(false);
      void open(api.openDropped);
    }, false);
    return () => listening.abort();
  }, []);
  return over ? <div class="drop-veil">{text.open.dropNow}</div> : null;
}
