import { text } from "../text";
import { sentence } from "../text/message";
import type * as wire from "./types";

const token = new URLSearchParams(location.search).get("token");
export const authorization: Record<string, string> = token ? { Authorization: `Bearer ${token}` } : {};

// Not location.origin, which is "null" under the window's own URL scheme.
const apiRoot = `${location.protocol}//${location.host}/api`;

/** An answer that is not a success. */
export class Refusal extends Error {
  constructor(readonly failure: wire.Failure) {
    super(sentence(failure));
  }
}

async function send(method: string, path: string, body?: FormData | object): Promise<Response> {
  const response = await fetch(apiRoot + path, {
    method,
    headers: authorization,
    body: body instanceof FormData ? body : body && JSON.stringify(body),
  }).catch(() => {
    throw new Error(text.errors.unreachable);
  });
  if (response.ok) return response;
  const failure: wire.Failure | null = await response.json().catch(() => null);
  throw failure?.code ? new Refusal(failure) : new Error(text.errors.unexpected(response.status));
}

async function json<T>(method: string, path: string, body?: FormData | object): Promise<T> {
  return (await send(method, path, body)).json();
}

function form(files: File[]): FormData {
  const body = new FormData();
  for (const file of files) body.append("file", file);
  return body;
}

/** A draft needs the planner's choices first. Null if the user cancels. */
export type Opened = { id?: string; draft?: wire.Draft } | null;

export type Reading = Pick<wire.Reading, "options"> & Partial<wire.Reading>;
export type FileRequest = Partial<wire.FileRequest>;

export const api = {
  catalog: () => json<wire.Catalog>("GET", "/catalog"),
  /** Given a revision, waits until the workspace has moved past it. */
  workspace: (after?: number) =>
    json<wire.Workspace>("GET", `/workspace${after === undefined ? "" : `?after=${after}`}`),
  setPreferences: (preferences: wire.Preferences) => send("PUT", "/preferences", preferences),

  upload: (target: wire.Target, files: File[]) => json<Opened>("POST", `/${target}`, form(files)),
  openByDialog: (target: wire.Target, title: string) => json<Opened>("POST", `/${target}/dialog`, { title }),
  openDropped: () => json<Opened>("POST", "/study/dropped"),
  draftBlocks: () => json<Opened>("POST", "/drafts"),
  draftSites: (streets: string) => json<Opened>("POST", `/streets/${streets}/sites`),
  boundary: (files: File[]) => json<wire.Boundary | null>("POST", "/boundary", form(files)),
  boundaryByDialog: (title: string) => json<wire.Boundary | null>("POST", "/boundary/dialog", { title }),
  boundaryLayer: (layer: string) => json<wire.Boundary>("PUT", "/boundary", { layer }),
  preview: (id: string, how: Reading) => json<wire.Preview>("POST", `/drafts/${id}/preview`, how),
  acceptDraft: (id: string, how: Reading) => json<Opened>("POST", `/drafts/${id}`, how),
  dropDraft: (id: string) => send("DELETE", `/drafts/${id}`),
  openSample: () => json<Opened>("POST", "/study/sample"),
  openRecent: (id: string) => json<Opened>("POST", `/recent/${id}`),
  forgetRecent: (id: string) => send("DELETE", `/recent/${id}`),
  close: () => send("DELETE", "/study"),
  setSettings: (study: string, settings: wire.Settings) =>
    send("PUT", "/study/settings", { study, settings }),

  places: (layer: string, id = "") =>
    json<wire.Places>("GET", `/layers/${layer}/places?${new URLSearchParams({ id })}`),
  demand: (layer: string, weight: string, bad_weights = "") =>
    json<wire.Demand>("GET", `/layers/${layer}/demand?${new URLSearchParams({ weight, bad_weights })}`),
  tileTemplate: (layer: string) => `${apiRoot}/layers/${layer}/tiles/{z}/{x}/{y}`,
  /** The tile is "z/x/y". */
  pixels: async (layer: string, tile: string) =>
    new Uint32Array(await (await send("GET", `/layers/${layer}/pixels/${tile}`)).arrayBuffer()),

  backdrop: (streets: string) => json<wire.Backdrop>("GET", `/streets/${streets}`),
  /** The study's id keeps another study's tiles from being taken for these. */
  backdropTemplate: (streets: string, study: string) =>
    `${apiRoot}/streets/${streets}/tiles/{z}/{x}/{y}?${study}`,
  setBaseMap: (online: { url: string; attribution: string }) => send("PUT", "/basemap", online),
  baseMapTemplate: (id: string) => `${apiRoot}/basemap/${id}/{z}/{x}/{y}`,
  renameSite: (label: string, name: string) => send("PATCH", `/sites/${label}`, { name }),
  zones: (id: string, facility?: number) =>
    json<wire.Zones>("GET", `/scenarios/${id}/zones?facility=${facility ?? ""}`),
  breakdown: (id: string, { groups, by }: wire.Request) =>
    json<wire.Breakdown>("POST", `/scenarios/${id}/breakdown`, { groups, by }),

  advice: (request: wire.Request) => json<wire.Advice>("POST", "/advice", request),
  solve: (study: string, scenarios: { name: string; request: wire.Request }[]) =>
    json<{ ids: string[] }>("POST", "/scenarios", { study, scenarios }),
  async result(id: string): Promise<wire.Result> {
    const result = await json<wire.Result>("GET", `/scenarios/${id}`);
    // JSON has null for a trip that cannot be made.
    const finiteOrNot = (trips: number[]) => trips.map((trip) => trip ?? Number.POSITIVE_INFINITY);
    return {
      ...result,
      distances: finiteOrNot(result.distances),
      today: result.today && finiteOrNot(result.today),
    };
  },
  reach: (id: string) => json<wire.LonLat[][][]>("GET", `/scenarios/${id}/reach`),
  route: (id: string, block: number) => json<wire.LonLat[]>("GET", `/scenarios/${id}/routes/${block}`),
  journey: (id: string, block: number) => json<wire.Leg[]>("GET", `/scenarios/${id}/journeys/${block}`),
  stop: (id: string) => send("POST", `/scenarios/${id}/stop`),
  stopAll: () => send("POST", "/scenarios/stop"),
  prove: (id: string) => send("POST", `/scenarios/${id}/prove`),
  rename: (id: string, name: string) => send("PATCH", `/scenarios/${id}`, { name }),
  duplicate: (id: string) => json<{ id: string }>("POST", `/scenarios/${id}/duplicate`),
  remove: (id: string) => send("DELETE", `/scenarios/${id}`),
  undo: () => send("POST", "/undo"),
  move: (id: string, facility: number, to: wire.Position) =>
    json<wire.Figures>("POST", `/scenarios/${id}/move`, { facility, to }),
  command: (id: string) => json<{ command: string; needs_save: boolean }>("GET", `/scenarios/${id}/command`),

  async download(kind: string, request: FileRequest): Promise<File> {
    const response = await send("POST", `/files/${kind}`, request);
    const name = decodeURIComponent(response.headers.get("Content-Disposition")?.split("''")[1] ?? kind);
    return new File([await response.blob()], name);
  },
  /** The path is empty if the user cancels. */
  saveByDialog: (kind: string, request: FileRequest, title: string) =>
    json<{ path: string }>("POST", `/files/${kind}`, { ...request, title }),
};
