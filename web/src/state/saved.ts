// Keeps the work in the browser. Each tab has its own, and a new tab begins with the latest.
import { batch, effect, signal } from "@preact/signals";
import { createStore, getMany, promisifyRequest } from "idb-keyval";
import { marked, replanning } from "./replan";
import { errand, jobInAddress, proposal, reports, settings, showInAddress } from "./search";
import { busy, chosen, paint, scene } from "./view";
import { history } from "./work";

/** The browser refused the last save. */
export const unsaved = signal(false);

// The name holds the version of the records' layout. Servers behind one proxy differ in their paths.
const store = createStore(`dockroute-1${location.pathname}`, "work");
const [mostTabs, mostAge] = [8, 7 * 24 * 3600e3];

const newKey = (kind: string): string => `${kind}:${crypto.getRandomValues(new Uint32Array(3)).join("-")}`;
const tab = sessionStorage.getItem("tab") ?? newKey("tab");
sessionStorage.setItem("tab", tab);

const snapshot = () => ({
  at: history.value.at,
  steps: history.value.steps,
  errand: errand.value,
  proposal: proposal.value,
  marked: marked.value,
  replanning: replanning.value,
  chosen: chosen.value,
  seconds: settings.seconds.value,
  engine: settings.engine.value,
  charts: { reports: busy.value ? undefined : reports.value },
  painted: busy.value ? undefined : scene.value.plan && paint.last,
});

type Snapshot = ReturnType<typeof snapshot>;
interface Saved { time: number; parts: string[]; snapshot: Snapshot }

/** These fields are large and never change, so each is stored once, under a key that stands in for it. */
const large = ["day", "result", "issued", "reading", "reports"];
const partKeys = new WeakMap<object, string>();

function swapped(all: Snapshot, swap: (part: unknown) => unknown): Snapshot {
  const within = <T extends object | undefined>(holder: T): T => (
    holder && (Object.fromEntries(Object.entries(holder).map(([name, value]) => [name, value && large.includes(name) ? swap(value) : value])) as T)
  );
  return { ...all, steps: all.steps.map(within), errand: within(all.errand), proposal: within(all.proposal), marked: within(all.marked), charts: within(all.charts) };
}

/** The parts of the last save. */
let stored = new Set<string>();

/** It is one transaction that waits for no answer, so that a reload the next moment does not cut it short. */
async function save(all: Snapshot): Promise<void> {
  const parts = new Map<string, unknown>();
  const snapshot = swapped(all, (part) => {
    const key = partKeys.get(part as object) ?? newKey("part");
    partKeys.set(part as object, key);
    parts.set(key, part);
    return key;
  });
  return store("readwrite", (records) => {
    for (const [key, part] of parts) if (!stored.has(key)) records.put(part, key);
    records.put({ time: Date.now(), parts: [...parts.keys()], snapshot } satisfies Saved, tab);
    stored = new Set(parts.keys());
    records.transaction.commit();
    return promisifyRequest(records.transaction);
  });
}

/** Drops what no tab needs. If another tab has dropped this one's work for its age, that is saved again. */
async function tidy(): Promise<void> {
  return store("readwrite", async (records) => {
    const [present, kept] = await Promise.all([promisifyRequest(records.getAllKeys()), tabs(records)]);
    const used = new Set(kept.flatMap(({ key, saved }) => [key, ...saved.parts]));
    for (const key of present) if (!used.has(key as string)) records.delete(key);
    if ([...stored].every((key) => present.includes(key))) return;
    stored.clear();
    await save(snapshot());
  });
}

/** The tabs' records that are still kept, the latest first. */
async function tabs(records: IDBObjectStore): Promise<{ key: string; saved: Saved }[]> {
  const range = IDBKeyRange.bound("tab:", "tab;");
  const [keys, all] = await Promise.all([promisifyRequest(records.getAllKeys(range)), promisifyRequest<Saved[]>(records.getAll(range))]);
  return all.map((saved, i) => ({ key: keys[i] as string, saved })).filter(({ saved }) => Date.now() - saved.time < mostAge)
    .sort((a, b) => b.saved.time - a.saved.time).slice(0, mostTabs);
}

async function restore(): Promise<void> {
  const all = await store("readonly", tabs);
  const saved = (all.find(({ key }) => key === tab) ?? all[0])?.saved;
  if (!saved) return;
  const parts = await getMany<object | undefined>(saved.parts, store);
  if (parts.includes(undefined)) return;
  parts.forEach((part, i) => partKeys.set(part as object, saved.parts[i] ?? ""));
  const was = swapped(saved.snapshot, (key) => parts[saved.parts.indexOf(key as string)]);
  stored = new Set(saved.parts);
  paint.last = was.painted;
  batch(() => {
    history.value = { steps: was.steps, at: was.at };
    errand.value = was.errand;
    proposal.value = was.proposal;
    marked.value = was.marked;
    replanning.value = was.replanning;
    chosen.value = was.chosen;
    settings.seconds.value = was.seconds;
    settings.engine.value = was.engine;
    reports.value = was.charts.reports ?? [];
    if (!jobInAddress.value) showInAddress((was.errand ?? was.proposal ?? was.steps[was.at])?.job);
  });
}

/** Takes up the saved work, and from then on saves each change. */
export async function keepWork(): Promise<void> {
  await restore().catch(console.warn);
  let [saving, tidying] = [0, 0];
  effect(() => {
    saving++;
    save(snapshot()).then(() => (unsaved.value = false), () => {
      stored.clear();
      unsaved.value = true;
    }).finally(() => saving--);
    clearTimeout(tidying);
    tidying = setTimeout(() => void tidy().catch(console.warn), 2000);
  });
  addEventListener("beforeunload", (event) => (saving > 0 || unsaved.value) && history.value.steps.length > 1 && event.preventDefault());
}
