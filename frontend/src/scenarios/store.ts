import { computed, effect, signal } from "@preact/signals";
import { useEffect, useMemo, useState } from "preact/hooks";
import { api } from "../api/client";
import type { Entry, LonLat, Request, Result, Step } from "../api/types";
import { settingsOf } from "../question/question";
import { asToday, isToday, requestsOf, sameQuestion } from "../question/requests";
import { attempt, report } from "../shell/notice";
import { ask, keepSettings, refresh, session, study } from "../shell/workspace";
import { warnedBlocks } from "../ui/WarningList";
import { nameOf } from "./names";

/** A scenario as the map and the panel show it, running or finished. */
export interface Scenario extends Entry {
  history: Step[];
  sites: LonLat[];
  result: Result | null;
}

export type Solved = Scenario & { result: Result };

export const mostCompared = 4;
export const tab = signal<"plan" | "scenarios">("plan");
/** Undefined follows the newest scenario that has begun; null shows the bare blocks. */
export const chosenId = signal<string | null | undefined>(undefined);
export const comparedIds = signal<string[]>([]);

export const entries = computed(() => study.value?.scenarios ?? []);
export const isBusy = ({ state }: Entry) => state === "queued" || state === "running";

export const chosen = computed(() => {
  if (chosenId.value === null) return null;
  const all = entries.value;
  return (
    all.find(({ id }) => id === chosenId.value) ?? all.findLast(({ state }) => state !== "queued") ?? null
  );
});

/** In the order they were ticked, but for today's layout, which is always the reference. */
export const compared = computed(() =>
  comparedIds.value
    .flatMap((id) => entries.value.filter((entry) => entry.id === id && entry.summary))
    .sort((a, b) => Number(isToday(b.request)) - Number(isToday(a.request))),
);

const results = new Map<string, Promise<Result>>();
const studyId = computed(() => study.value?.id);
effect(() => {
  void studyId.value;
  results.clear();
  tab.value = "plan";
  chosenId.value = undefined;
  comparedIds.value = [];
  warnedBlocks.value = [];
});

export function show(id: string): void {
  chosenId.value = id;
  comparedIds.value = [];
}

/** The score of the existing facilities alone, where there is one to set a request against. */
export const baselineOf = (request: Request) =>
  entries.value.findLast(
    (entry) => entry.state !== "failed" && sameQuestion(entry.request, asToday(request), "model"),
  );

/** A result holds its sites' names, so it is fetched again when any of those changes. */
const stampOf = ({ key }: Entry) => key && key + JSON.stringify(study.value?.site_names);

function resultOf(entry: Entry): Promise<Result> {
  const [id, key] = [entry.id, stampOf(entry)];
  const result = results.get(key) ?? api.result(id);
  results.set(key, result);
  result.catch(() => results.delete(key));
  return result;
}

/** Adds the full results. What was last shown stays until they arrive, so that the map does not flash. */
export function useScenarios(wanted: Entry[]): Scenario[] {
  const keys = wanted.map(stampOf).join();
  const [loaded, setLoaded] = useState({ keys: "", wanted: [] as Entry[], results: [] as (Result | null)[] });
  useEffect(() => {
    let current = true;
    Promise.all(wanted.map((entry) => (entry.key ? resultOf(entry) : null))).then(
      (results) => current && setLoaded({ keys, wanted, results }),
      (error) => current && report(error),
    );
    return () => {
      current = false;
    };
  }, [keys]);
  const ready = loaded.keys === keys || wanted.every(({ key }) => !key);
  const shown = ready ? wanted : loaded.wanted;
  // Every poll brings new objects; only a real change may redraw the map.
  const stamp = JSON.stringify(shown.map((e) => [e.id, e.name, e.state, e.key, e.progress?.history.at(-1)]));
  return useMemo(
    () =>
      shown.map((entry, k) => {
        const result = (entry.key && loaded.results[k]) || null;
        const history = entry.progress?.history ?? result?.history ?? [];
        return { ...entry, result, history, sites: result?.sites ?? entry.progress?.sites ?? [] };
      }),
    [stamp, loaded],
  );
}

/** Queues every scenario that the form asks for, and today's layout if it has not been scored. */
export const solve = () =>
  attempt(async () => {
    if (!session.value) return;
    const { layer, question } = session.value;
    const asked = requestsOf(settingsOf(question, layer));
    const today = asked
      .filter((request) => request.existing && !baselineOf(request))
      .filter((request, k, all) => k === all.findIndex(({ radius }) => radius === request.radius))
      .filter((request) => !asked.some((other) => isToday(other) && other.radius === request.radius))
      .map(asToday);
    const manyRadii = asked.some(({ radius }) => radius !== asked[0]?.radius);
    const named = [...today, ...asked].map((request) => ({
      name: nameOf(request, layer, manyRadii),
      request,
    }));
    ask({});
    await keepSettings();
    const { ids } = await api.solve(layer.id, named);
    await refresh();
    comparedIds.value = [];
    chosenId.value = asked.length > 1 ? undefined : ids.at(-1);
    if (asked.length > 1) tab.value = "scenarios";
  });
