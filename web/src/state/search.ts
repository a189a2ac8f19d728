// Searches. A solve is a job, whose id is in the address, so a reload or a link rejoins it.
import { batch, computed, effect, signal } from "@preact/signals";
import { call, watch } from "../api";
import { type Comparison, type Created, type Instance, type Job, type News, type Opened, type Plan, type Progress, type Result, seconds } from "../messages";
import { type Activity, activity, complain, letGo, pursue, showError } from "./activity";
import { commit, fresh, proceed, work } from "./work";

export const settings = { engine: signal("ENGINE_JOINT"), mode: signal<Instance["serviceMode"]>("SERVICE_MODE_MIXED"), seconds: signal("10"), roads: signal(false) };

const workDay = computed(() => work.value.day);
effect(() => {
  settings.mode.value = workDay.value?.serviceMode === "SERVICE_MODE_EXCLUSIVE" ? "SERVICE_MODE_EXCLUSIVE" : "SERVICE_MODE_MIXED";
  settings.roads.value = workDay.value?.travel?.roads ?? false;
});

/** A job that this page began, and what its result is for. */
export interface Errand { job: string; day: Instance; purpose: "solve" | "rest" | "replan" }

export const errand = signal<Errand>();
/** A re-plan that waits to be accepted. */
export const proposal = signal<{ job: string; day: Instance; result: Result }>();
export const comparison = signal<Comparison & { day: Instance }>();
/** The last search's progress, for the charts. */
export const reports = signal<Progress[]>([]);

export const linkTo = (id: string): string => `#job=${id}`;
const inAddress = (): string | undefined => /^#job=(\w+)$/.exec(location.hash)?.[1];
export const jobInAddress = signal(inAddress());

/** Puts a job in the address, or none, without opening it. */
export function showInAddress(id?: string): void {
  if (id !== inAddress()) history.replaceState(null, "", id ? linkTo(id) : location.pathname);
  jobInAddress.value = id;
}

export function leaveJob(): void {
  showInAddress(undefined);
  errand.value = undefined;
}

// A long search is thinned to this many points, which is more than a chart has pixels.
const mostReports = 1200;

function withReports(earlier: Progress[], news: Progress[]): Progress[] {
  const all = [...earlier];
  for (const report of news.filter((r) => !r.queued && r.moves.length > 0)) {
    // A job that has been taken up again goes on from a little earlier, and a watch that reconnects from the start.
    while (seconds(all.at(-1)?.elapsed ?? "-1") >= seconds(report.elapsed)) all.pop();
    all.push({ ...report, plan: undefined });
  }
  const slot = (r?: Progress): number => Math.floor((seconds(r?.elapsed ?? "-1e9") / seconds(all.at(-1)?.elapsed)) * (mostReports / 2));
  return all.length > mostReports ? all.filter((r, i) => slot(r) !== slot(all[i - 1])) : all;
}

/** The routes of a job that an older release stored have no ids. */
const numbered = (plan?: Plan): Plan | undefined => (plan?.routes.some((r) => !r.id) ? { ...plan, routes: plan.routes.map((r, i) => ({ ...r, id: `${i + 1}` })) } : plan);

const askingRouter = "Asking for the roads";

function statusOf(progress?: Progress): string {
  if (progress?.roadsDone !== undefined) return askingRouter;
  return progress?.queued ? "Waiting for a core" : progress?.lowerBound === undefined ? "Annealing" : "Proving";
}

async function follow(id: string, signal: AbortSignal, update: (news: Partial<Activity>) => void): Promise<Job> {
  showInAddress(id);
  reports.value = [];
  comparison.value = undefined;
  update({ stop: { label: "Stop and keep the best plan", act: () => void call(`jobs/${id}/cancel`, {}).catch(showError) } });
  const hear = ({ job, history, progress }: News): void => batch(() => {
    const heard = progress ? [...history, progress] : history;
    reports.value = withReports(reports.value, heard);
    if (job?.result) return;
    const plan = numbered(progress?.plan ?? job?.checkpoint);
    const { warnings, warningDetails } = heard.find((p) => p.warnings.length > 0) ?? {};
    update({ status: statusOf(progress), lost: false, ...(progress && { progress }), ...(plan && { plan }), ...(warnings && { warnings, warningDetails }) });
  });
  const job = await watch(id, signal, hear, () => update({ status: "Reconnecting", lost: true }));
  return { ...job, result: job.result && { ...job.result, plan: numbered(job.result.plan) } };
}

/** Follows one of the page's own jobs, once it has been made. */
function run(day: Instance, make: (signal: AbortSignal) => Promise<Errand>): Promise<void> {
  return pursue({ status: day.travel?.roads ? askingRouter : "Starting", day, stop: day.travel?.roads ? { label: "Cancel", act: letGo } : undefined }, async (signal, update) => {
    const made = (errand.value = await make(signal));
    const { id, result, error } = await follow(made.job, signal, update).catch((error: unknown) => {
      if (!signal.aborted) leaveJob();
      throw error;
    });
    return () => {
      errand.value = undefined;
      if (error) complain("The job failed", error);
      if (!result || (error && !result.plan)) showInAddress(work.value.job);
      else if (made.purpose === "replan") proposal.value = { job: id, day, result };
      else proceed({ label: "Solve", day, result, job: id, edited: false, ...(made.purpose === "solve" && { now: undefined }) });
    };
  });
}

function options(): object {
  const limit = Number(settings.seconds.value);
  return { engine: settings.engine.value, timeLimit: limit > 0 ? `${limit.toFixed(3)}s` : undefined, warnings: work.value.reading.warnings };
}

export function submit(day: Instance, purpose: Errand["purpose"], more?: object): Promise<void> {
  return run(day, async (signal) => ({ day, purpose, job: (await call<Created>("jobs", { instance: day, options: { ...options(), ...more } }, signal)).job.id }));
}

function asSet(day: Instance): Instance {
  const roads = settings.roads.value;
  return { ...day, serviceMode: settings.mode.value, travel: roads || day.travel?.roads ? { ...day.travel, roads } : day.travel };
}

/** Solves afresh or, if doors are locked, goes on from the plan. */
export async function solve(): Promise<void> {
  const { day, result, locked, now } = work.value;
  if (day) await (locked.length > 0 ? submit(asSet(day), "rest", { start: result?.plan, lockedDoors: locked, now }) : submit(asSet(day), "solve"));
}

export function chooseMode(mode: "exclusive" | "mixed"): void {
  const both = comparison.value;
  if (!both) return;
  proceed({ label: `The ${mode} plan`, day: { ...both.day, serviceMode: mode === "mixed" ? "SERVICE_MODE_MIXED" : "SERVICE_MODE_EXCLUSIVE" }, result: both[mode], job: undefined, edited: false, locked: [], now: undefined });
}

export async function compare(): Promise<void> {
  if (!work.value.day) return;
  const day = asSet(work.value.day);
  leaveJob();
  reports.value = [];
  comparison.value = undefined;
  await pursue({ status: "Solving both modes", day, stop: { label: "Cancel", act: letGo } }, async (signal) => {
    const both = await call<Comparison>("compare", { instance: day, options: options() }, signal);
    return () => {
      comparison.value = { ...both, day };
      chooseMode("mixed");
    };
  });
}

/** Opens the job in the address, unless the work already stands on it. The work so far stays a step back. */
export async function openAddress(): Promise<void> {
  const id = (jobInAddress.value = inAddress());
  const own = errand.value;
  if (own && (!id || id === own.job)) return run(own.day, () => Promise.resolve(own));
  errand.value = undefined;
  if (!id || id === (proposal.value ?? work.value).job) return activity.value && letGo();
  proposal.value = undefined;
  await pursue({ status: "Opening the job" }, async (signal, update) => {
    const { instance: day, warnings } = await call<Opened>(`jobs/${id}?includeInstance=true`, undefined, signal);
    update({ day, warnings });
    const { result, error } = await follow(id, signal, update);
    return () => {
      const step = fresh("Another job");
      commit({ ...step, day, result, job: id, warnings, reading: { ...step.reading, warnings } });
      if (error) complain("The job failed", error);
    };
  });
}
