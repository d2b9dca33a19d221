import { batch, computed, signal } from "@preact/signals";
import { models, setCatalog } from "../api/catalog";
import { api, type Opened, Refusal } from "../api/client";
import type { Demand, Draft, Frame, Layer, Message, Places, Study, Workspace } from "../api/types";
import { draftOf, firstSettings, type Question, settingsOf } from "../question/question";
import { attempt, report } from "./notice";
import { applyPreferences } from "./preferences";

/** The blocks, with all that the map needs to draw them. */
export interface OpenLayer extends Layer, Frame, Places {}

/** What the page holds of the open study, beside what the server does. */
export interface Session {
  layer: OpenLayer;
  demand: Demand;
  question: Question;
}

export const workspace = signal<Workspace | null>(null);
export const session = signal<Session | null>(null);
export const opening = signal(false);
export const draft = signal<(Draft & { onOpened?(id: string): void }) | null>(null);
/** A field that was asked for as the demand, and what is wrong with its values. */
export const badWeights = signal<{ layer: string; weight: string; fault: Message } | null>(null);
export const inWindow = computed(() => workspace.value?.window ?? false);
export const study = computed(() => workspace.value?.study ?? null);

/** Keeps the page in step with the server, which holds the study. A reload therefore loses nothing. */
export async function follow(): Promise<void> {
  try {
    if (models.length === 0) setCatalog(await api.catalog());
    for (;;) await receive(await api.workspace(workspace.value?.revision));
  } catch (error) {
    applyPreferences(workspace.value?.preferences ?? { language: "", theme: "", miles: false });
    report(error);
    setTimeout(follow, 3000);
  }
}

/** Runs a change, and shows its effect without waiting for the next poll. */
export const change = (action: () => Promise<unknown>) =>
  attempt(async () => {
    await action();
    await refresh();
  });

export const refresh = async () => receive(await api.workspace());

async function receive(next: Workspace): Promise<void> {
  const stale = () => next.revision <= (workspace.value?.revision ?? -1);
  const differs = () => next.study?.blocks.id !== session.value?.layer.id;
  if (stale()) return;
  if (!workspace.value) applyPreferences(next.preferences);
  const begun = next.study && differs() ? await begin(next.study) : null;
  if (stale()) return;
  batch(() => {
    if (differs()) session.value = begun;
    if (JSON.stringify(next.preferences) !== JSON.stringify(workspace.value?.preferences)) {
      // What was typed is retyped in the new language and units.
      const old = session.value;
      const settings = old && settingsOf(old.question, old.layer);
      applyPreferences(next.preferences);
      if (old && settings) session.value = { ...old, question: draftOf(settings, old.layer) };
    }
    if (!workspace.value) draft.value = next.draft;
    workspace.value = next;
  });
}

function refuseWeight(error: unknown, layer: string, weight: string): void {
  if (error instanceof Refusal && error.failure.bad_weights)
    badWeights.value = { layer, weight, fault: error.failure.args.fault as Message };
  else report(error);
}

async function begin({ blocks, settings, scenarios }: Study): Promise<Session> {
  const last = scenarios.at(-1);
  const saved = settings ?? (last && { request: last.request, sweep: {} });
  const weight = saved?.request.weight ?? (blocks.population || "none");
  const [places, demand] = await Promise.all([
    api.places(blocks.id),
    // A broken population field must not keep the layer from opening: another may do.
    api.demand(blocks.id, weight, saved?.request.bad_weights).catch((error) => {
      refuseWeight(error, blocks.id, weight);
      return api.demand(blocks.id, "none");
    }),
  ]);
  const layer = { ...blocks, ...places };
  const question = draftOf(saved ?? firstSettings(layer, demand.total), layer);
  return { layer, demand, question: { ...question, weight: demand.weight } };
}

/** A file that needs a choice becomes the draft, and `onOpened` waits for it. */
export async function open(load: () => Promise<Opened>, onOpened?: (id: string) => void): Promise<void> {
  if (opening.value) return;
  opening.value = true;
  await change(async () => {
    await keepSettings();
    const opened = await load();
    if (opened?.draft) draft.value = { ...opened.draft, onOpened };
    if (!opened?.id) return;
    await refresh();
    onOpened?.(opened.id);
  });
  opening.value = false;
}

let unsent: ReturnType<typeof setTimeout> | undefined;

/** Sends the form to the server, if it has changed, to be kept with the study. */
export async function keepSettings(): Promise<void> {
  if (unsent === undefined) return;
  clearTimeout(unsent);
  unsent = undefined;
  const current = session.value;
  if (current) await api.setSettings(current.layer.id, settingsOf(current.question, current.layer));
}

export function ask(changes: Partial<Question>): void {
  const current = session.value;
  if (!current) return;
  const question = { ...current.question, ...changes };
  // Pins name candidates, so they mean nothing once the candidates or their names change.
  const naming = ({ candidates, candidate_id, id }: Question) =>
    candidates ? `${candidates} ${candidate_id}` : id;
  if (naming(question) !== naming(current.question)) {
    question.pin = undefined;
    question.forbid = undefined;
  }
  session.value = { ...current, question };
  clearTimeout(unsent);
  unsent = setTimeout(() => keepSettings().catch(report), 400);
}

/** Replaces the question, once its demand has been read. */
export const pose = (question: Question) =>
  attempt(async () => {
    const layer = session.value?.layer;
    if (!layer) return;
    try {
      const demand = await api.demand(layer.id, question.weight ?? "", question.bad_weights);
      if (session.value?.layer === layer) session.value = { layer, demand, question };
      badWeights.value = null;
    } catch (error) {
      refuseWeight(error, layer.id, question.weight ?? "");
    } finally {
      ask({}); // After a failure, this puts the old choice back in the form.
    }
  });
