// What the page does. A solve is a job, whose id is in the address, so a reload or a link rejoins it.
import { call, watch } from "./api";
import { Charts } from "./charts";
import { offerFiles, showChosen } from "./chosen";
import { byId } from "./dom";
import { download, example, parse } from "./files";
import { showFloor } from "./floor";
import { goTo, jobInAddress, keepJobsFresh, refreshJobs } from "./jobs";
import { showMap } from "./map";
import type { Comparison, Instance, Job, News, Plan, Result, Verdict } from "./messages";
import * as report from "./report";
import { Scene } from "./scene";
import { showStops } from "./stops";
import { showTimetable } from "./timetable/timetable";

const scene = new Scene();
const charts = new Charts();
const choice = (id: string): HTMLSelectElement => byId<HTMLSelectElement>(id);

// The page follows one thing at a time. Beginning the next lets go of the last.
let following = new AbortController();

// What the reader said of the day's files. The day itself no longer shows it, so it goes with each search.
let fileWarnings: string[] = [];
let submitted: string | undefined;

function begin(day: Instance | undefined, status: string): AbortSignal {
  following.abort();
  following = new AbortController();
  setDay(day);
  charts.clear();
  report.showEffort();
  report.showStatus(status);
  for (const id of ["problems", "notes", "comparison", "download", "stop", "stops"]) byId(id).hidden = true;
  byId("charts").hidden = false;
  return following.signal;
}

function setDay(day?: Instance): void {
  scene.setDay(day);
  report.showDay(day);
  report.showCosts();
  for (const id of ["solve", "compare"]) byId<HTMLButtonElement>(id).disabled = !day;
  if (day) choice("mode").value = day.serviceMode === "SERVICE_MODE_EXCLUSIVE" ? day.serviceMode : "SERVICE_MODE_MIXED";
}

function showPlan(plan?: Plan): void {
  scene.setPlan(plan);
  report.showCosts(plan, scene.trucks.all.length);
}

function showResult(day: Instance, result: Result): void {
  const hadFocus = document.activeElement === byId("stop");
  showPlan(result.plan);
  report.showVerdict(result, scene.places);
  showStops(scene);
  byId("stop").hidden = true;
  byId("download").hidden = !result.plan;
  if (hadFocus) choice("format").focus();
  byId("download").onsubmit = (event) => {
    event.preventDefault();
    download(day, result, choice("format").value).catch(report.showError);
  };
}

function offerStop(label: string, stop: () => void): void {
  Object.assign(byId("stop"), { hidden: false, textContent: label, onclick: stop });
}

function leaveJob(): void {
  if (jobInAddress()) history.pushState(null, "", location.pathname);
}

async function load(files: Promise<File[]> | File[]): Promise<void> {
  leaveJob();
  const signal = begin(undefined, "Reading");
  report.showWarnings([]);
  try {
    const read = await files;
    if (read.length === 0) return report.showStatus("No day yet");
    const { instance, warnings, notes } = await parse(read, signal);
    report.showWarnings((fileWarnings = warnings));
    const verdict = await call<Verdict>("validate", { instance }, signal);
    setDay(instance);
    report.showWarnings([...warnings, ...verdict.warnings]);
    report.showNotes(notes);
    report.showBroken("This day is impossible", verdict.violations.map((v) => v.message));
    report.showStatus("Ready to solve");
  } catch (error) {
    if (!signal.aborted) report.showStatus("The day was not read", true);
    throw error;
  }
}

function request(day: Instance): { instance: Instance; options: object } {
  const limit = byId<HTMLInputElement>("seconds").valueAsNumber;
  return {
    instance: { ...day, serviceMode: choice("mode").value },
    options: { engine: choice("engine").value, timeLimit: limit > 0 ? `${limit.toFixed(3)}s` : undefined, warnings: fileWarnings },
  };
}

async function solve(day: Instance): Promise<void> {
  submitted = (await call<{ job: Job }>("jobs", request(day))).job.id;
  goTo(submitted);
}

async function compare(day: Instance): Promise<void> {
  const body = request(day);
  leaveJob();
  const signal = begin(body.instance, "Solving both modes");
  byId("charts").hidden = true;
  offerStop("Cancel", () => begin(body.instance, "Ready to solve"));
  try {
    report.showComparison(await call<Comparison>("compare", body, signal), (result, serviceMode) => showResult({ ...day, serviceMode }, result));
  } catch (error) {
    if (!signal.aborted) begin(body.instance, "Ready to solve");
    throw error;
  }
}

function hear(day: Instance, { job, history, progress }: News): void {
  for (const earlier of history) charts.add(earlier);
  if (job?.result) {
    showResult(day, job.result);
    if (job.error) report.showBroken("The job failed", [job.error]);
    return;
  }
  const warned = [...history, progress].find((p) => p?.warnings.length);
  if (warned) report.showWarnings(warned.warnings);
  const plan = progress?.plan ?? job?.checkpoint;
  if (plan) showPlan(plan);
  if (progress && !progress.queued) {
    charts.add(progress);
    report.showEffort(progress);
  }
  report.showStatus(progress?.queued ? "Waiting for a core" : progress?.lowerBound === undefined ? "Annealing" : "Proving");
}

async function open(): Promise<void> {
  const id = jobInAddress();
  if (!id) return;
  const signal = begin(scene.day, "Opening the job");
  const another = id !== submitted;
  submitted = undefined;
  if (another) {
    showChosen([]);
    report.showWarnings([]);
  }
  const { instance, warnings } = await call<{ instance: Instance; warnings: string[] }>(`jobs/${id}?includeInstance=true`, undefined, signal);
  if (another) report.showWarnings((fileWarnings = warnings));
  setDay(instance);
  offerStop("Stop and keep the best plan", () => call(`jobs/${id}/cancel`, {}).catch(report.showError));
  refreshJobs().catch(console.warn);
  await watch(id, signal, (news) => hear(instance, news), () => report.showStatus("Reconnecting", true));
  await refreshJobs();
}

function listen(): void {
  offerFiles((files) => load(files).catch(report.showError));
  for (const button of document.querySelectorAll<HTMLElement>("[data-example]")) {
    button.onclick = () => {
      showChosen([]);
      load(example(button.dataset.example ?? "")).catch(report.showError);
    };
  }
  byId("search").onsubmit = (event) => {
    event.preventDefault();
    if (scene.day) solve(scene.day).catch(report.showError);
  };
  byId("compare").onclick = () => scene.day && compare(scene.day).catch(report.showError);
  window.onhashchange = () => open().catch(report.showError);
}

showTimetable(scene);
showFloor(scene);
showMap(scene);
listen();
open().catch(report.showError);
void keepJobsFresh();
