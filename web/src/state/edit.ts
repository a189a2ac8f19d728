// Changes by hand, each of which the server evaluates before it becomes a step.
import { batch, signal } from "@preact/signals";
import { call } from "../api";
import type { Evaluation, Violation } from "../messages";
import type { Edit } from "../model/edits";
import type { Scene } from "../model/scene";
import { showError, trouble } from "./activity";
import { comparison, showInAddress } from "./search";
import { chosen, editable, scene } from "./view";
import { proceed, travel, work } from "./work";

/** How many edits wait for the server. */
export const pending = signal(0);
let queue = Promise.resolve();

/** Evaluate knows no time of day, so it would blame a door that closed after its work had ended. */
function excused({ kind, subject }: Violation, { plan }: Evaluation, now?: number): boolean {
  if (now === undefined || kind !== "VIOLATION_KIND_DOOR_MODE") return false;
  const ends = [...plan.unloadings.map((u) => ({ door: u.door, end: u.end })), ...plan.routes.map((r) => ({ door: r.door, end: r.loadEnd ?? r.departure }))];
  return ends.every(({ door, end = Infinity }) => door !== subject || end <= now);
}

/** Whether Evaluate has put a loading in the past. */
function backdates({ plan }: Evaluation, before: Scene, now = 0): boolean {
  return plan.routes.some(({ id, loadStart = now }) => loadStart < now && loadStart !== before.stayOf({ kind: "route", id })?.start);
}

async function apply(make: (scene: Scene) => Edit | undefined): Promise<void> {
  const [from, before] = [work.value, scene.value];
  const change = editable.value ? make(before) : undefined;
  if (!change) return;
  let best: Evaluation | undefined;
  for (const plan of change.drafts) {
    const verdict = await call<Evaluation>("evaluate", { instance: from.day, plan });
    verdict.violations = verdict.violations.filter((violation) => !excused(violation, verdict, from.now));
    if (!best || (verdict.violations.length < best.violations.length && !backdates(verdict, before, from.now))) best = verdict;
    if (best.violations.length === 0) break;
  }
  if (!best || work.value.result !== from.result || !editable.value) return;
  const { plan, violations, warningDetails } = best;
  const warnings = [...new Set([...from.warnings, ...best.warnings])];
  batch(() => {
    trouble.value = comparison.value = undefined;
    proceed({ label: change.label, edited: true, result: { status: violations.length > 0 ? "STATUS_NOT_FOUND" : "STATUS_FEASIBLE", plan, violations, warnings, warningDetails } });
    if (chosen.value?.route && !scene.value.routesTo(chosen.value.id).some(({ id }) => id === chosen.value?.route)) chosen.value = { ...chosen.value, route: undefined };
  });
}

/** Each edit is made from the plan that the last one left, so that quick keys add up. */
export function edit(make: (scene: Scene) => Edit | undefined): void {
  pending.value++;
  queue = queue.then(() => apply(make)).catch(showError).finally(() => pending.value--);
}

export function step(by: -1 | 1): void {
  queue = queue.then(() => batch(() => {
    travel(by);
    trouble.value = undefined;
    showInAddress(work.value.job);
  }));
}

export function toggleLock(door: string): void {
  const { locked } = work.value;
  const was = locked.includes(door);
  proceed({ label: `${was ? "Unlock" : "Lock"} door ${door}`, locked: was ? locked.filter((id) => id !== door) : [...locked, door] });
}
