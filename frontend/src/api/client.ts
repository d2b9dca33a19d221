import { text } from "../text";
import type { Demand, ExportKind, Layer, LonLat, Scenario, ScenarioRequest, Workspace } from "./types";

const token = new URLSearchParams(location.search).get("token");
export const authorization: Record<string, string> = token ? { Authorization: `Bearer ${token}` } : {};

// Not location.origin, which is "null" under the window's own URL scheme.
export const apiRoot = `${location.protocol}//${location.host}/api`;

async function send(method: string, path: string, body?: FormData | object): Promise<Response> {
  const response = await fetch(apiRoot + path, {
    method,
    headers: authorization,
    body: body instanceof FormData ? body : body && JSON.stringify(body),
  }).catch(() => {
    throw new Error(text.errors.unreachable);
  });
  if (response.ok) return response;
  const refusal: { error?: string } = await response.json().catch(() => ({}));
  throw new Error(refusal.error ?? text.errors.unexpected(response.status));
}

async function json<T>(method: string, path: string, body?: FormData | object): Promise<T> {
  return (await send(method, path, body)).json();
}

const exportPath = (scenario: string, kind: ExportKind) => `/scenarios/${scenario}/exports/${kind}.geojson`;

export const api = {
  workspace: () => json<Workspace>("GET", "/workspace"),

  upload(files: File[]) {
    const form = new FormData();
    for (const file of files) form.append("file", file);
    return json<Layer>("POST", "/layers", form);
  },
  openSample: () => json<Layer>("POST", "/layers/sample"),
  /** Null if the user cancels. */
  openByDialog: (title: string) => json<Layer | null>("POST", "/layers/dialog", { title }),
  openDropped: () => json<Layer | null>("POST", "/layers/dropped"),
  centres: (layer: string) => json<LonLat[]>("GET", `/layers/${layer}/centres`),
  demand: (layer: string, weight: string) =>
    json<Demand>("GET", `/layers/${layer}/demand?${new URLSearchParams({ weight })}`),
  tileTemplate: (layer: string) => `${apiRoot}/layers/${layer}/tiles/{z}/{x}/{y}`,

  solve: (request: ScenarioRequest) => json<Scenario>("POST", "/scenarios", request),
  /** Waits until the scenario has moved past the given revision. */
  scenario: (id: string, after?: number) =>
    json<Scenario>("GET", `/scenarios/${id}${after === undefined ? "" : `?after=${after}`}`),
  stop: (id: string) => send("POST", `/scenarios/${id}/stop`),
  remove: (id: string) => send("DELETE", `/scenarios/${id}`),

  async download(scenario: string, kind: ExportKind): Promise<File> {
    const response = await send("GET", exportPath(scenario, kind));
    const name = decodeURIComponent(response.headers.get("Content-Disposition")?.split("''")[1] ?? kind);
    return new File([await response.blob()], name);
  },
  /** The path is empty if the user cancels. */
  saveByDialog: (scenario: string, kind: ExportKind, title: string) =>
    json<{ path: string }>("POST", exportPath(scenario, kind), { title }),
};
