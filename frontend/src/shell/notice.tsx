import { signal } from "@preact/signals";
import { text } from "../text";

const notice = signal<{ kind: "error" | "done"; message: string } | null>(null);

export function notify(message: string): void {
  const shown = { kind: "done", message } as const;
  notice.value = shown;
  setTimeout(() => notice.value === shown && dismissNotice(), 8000);
}

export function report(error: unknown): void {
  notice.value = { kind: "error", message: error instanceof Error ? error.message : String(error) };
}

function dismissNotice(): void {
  notice.value = null;
}

/** Runs what the user asked for, and tells them if it fails. */
export async function attempt(action: () => Promise<unknown>): Promise<void> {
  dismissNotice();
  try {
    await action();
  } catch (error) {
    report(error);
  }
}

export function Notice() {
  if (!notice.value) return null;
  const { kind, message } = notice.value;
  return (
    <div class={`notice ${kind}`} role={kind === "error" ? "alert" : "status"}>
      <p>{message}</p>
      <button type="button" class="quiet" onClick={dismissNotice}>
        {text.dismiss}
      </button>
    </div>
  );
}
