import { signal } from "@preact/signals";
import { api } from "../api/client";
import type { Demand, Layer, LonLat, Scenario, ScenarioRequest } from "../api/types";
import { draftOf, firstDraft, type Question } from "../question/question";
import { attempt } from "./notice";

/** A layer with all that the map needs to draw it. */
export interface OpenLayer extends Layer {
  centres: LonLat[];
}

/** What is on the screen once a layer is open. */
export interface Session {
  layer: OpenLayer;
  demand: Demand;
  question: Question;
  scenario: Scenario | null;
}

export const ready = signal(false);
export const inWindow = signal(false);
export const opening = signal(false);
export const session = signal<Session | null>(null);

/** Changes the session, unless its layer was closed while we waited. */
function update(layer: string, change: Partial<Session>): void {
  const current = session.value;
  if (current?.layer.id === layer) session.value = { ...current, ...change };
}

/** Picks up what the server holds: the file it was started with, or the work before a reload. */
export const restore = () =>
  attempt(async () => {
    try {
      const workspace = await api.workspace();
      inWindow.value = workspace.window;
      const last = workspace.scenarios.at(-1);
      if (workspace.layer) await show(workspace.layer, last ? await api.scenario(last) : null);
    } finally {
      ready.value = true;
    }
  });

export async function open(load: () => Promise<Layer | null>): Promise<void> {
  if (opening.value) return;
  opening.value = true;
  await attempt(async () => {
    const layer = await load();
    if (layer) await show(layer, null);
  });
  opening.value = false;
}

async function show(described: Layer, scenario: Scenario | null): Promise<void> {
  const layer = { ...described, centres: await api.centres(described.id) };
  const question = scenario ? draftOf(scenario.request, layer) : firstDraft(layer);
  const even = { weight: "none", total: layer.blocks, weights: layer.centres.map(() => 1), warnings: [] };
  // A broken population field must not keep the layer from opening: another may do.
  let demand: Demand = even;
  await attempt(async () => {
    demand = await api.demand(layer.id, question.weight);
  });
  session.value = { layer, demand, question: { ...question, weight: demand.weight }, scenario };
  if (scenario) void attempt(() => follow(scenario));
}

export function ask(change: Partial<Question>): void {
  const current = session.value;
  if (current) update(current.layer.id, { question: { ...current.question, ...change } });
}

/** A result for another demand would mislead on the map, so it is put away. */
export const chooseWeight = (layer: string, weight: string) =>
  attempt(async () => {
    ask({ weight });
    try {
      const demand = await api.demand(layer, weight);
      if (session.value?.question.weight === weight) update(layer, { demand, scenario: null });
    } catch (error) {
      ask({ weight: session.value?.demand.weight });
      throw error;
    }
  });

export const solve = (request: ScenarioRequest) =>
  attempt(async () => {
    const scenario = await api.solve(request);
    const replaced = session.value?.scenario;
    update(request.layer, { scenario });
    // Another tab may have removed it already.
    if (replaced) api.remove(replaced.id).catch(() => {});
    await follow(scenario);
  });

async function follow(started: Scenario): Promise<void> {
  const { layer } = started.request;
  const shown = () => session.value?.scenario?.id === started.id;
  let scenario = started;
  try {
    while (scenario.state === "running") {
      scenario = await api.scenario(scenario.id, scenario.revision);
      if (!shown()) return;
      update(layer, { scenario });
    }
    if (scenario.state === "failed") throw new Error(scenario.error);
  } catch (error) {
    if (!shown()) return;
    update(layer, { scenario: null });
    throw error;
  }
}
