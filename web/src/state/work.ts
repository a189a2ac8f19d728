// The planner's work, as steps that can be undone.
import { computed, signal } from "@preact/signals";
import type { Instance, Plan, Result, Violation, WarningDetail } from "../messages";

/** A day as it was read, with what the reader said of it. */
export interface Reading { files: File[]; warnings: string[]; notes: string[]; proofs: Violation[] }

export interface Work {
  /** What made this step. */
  label: string;
  day?: Instance;
  reading: Reading;
  /** The warnings about the day, until a result has its own. */
  warnings: string[];
  warningDetails?: WarningDetail[];
  result?: Result;
  /** The job that the result came from, even if it has been edited since. */
  job?: string;
  edited?: boolean;
  locked: string[];
  /** The time of the last re-plan. */
  now?: number;
  /** The plan that the floor has, against which sheets mark their changes. */
  issued?: Plan;
  /** This step's own sheets have gone out. */
  handedOut?: boolean;
}

export const fresh = (label: string, files: File[] = []): Work => ({ label, reading: { files, warnings: [], notes: [], proofs: [] }, warnings: [], locked: [] });

const mostSteps = 50;

export const history = signal({ steps: [fresh("")], at: 0 });
export const work = computed(() => history.value.steps[history.value.at] as Work);
export const former = computed(() => history.value.steps[history.value.at - 1]);
export const undone = computed(() => history.value.steps[history.value.at + 1]);

/** Adds a step. One that has no plan is not worth going back to, and is replaced. */
export function commit(step: Work): void {
  const { steps, at } = history.value;
  const kept = [...steps.slice(0, work.value.result?.plan ? at + 1 : at), step].slice(-mostSteps);
  history.value = { steps: kept, at: kept.length - 1 };
}

/** Adds a step that goes on with the same day's work. */
export function proceed(change: Partial<Work> & { label: string }): void {
  const last = work.value;
  commit({ ...last, issued: last.handedOut ? last.result?.plan : last.issued, handedOut: false, ...change });
}

/** Changes a step in place. */
export function amend(step: Work, change: Partial<Work>): void {
  history.value = { ...history.value, steps: history.value.steps.map((other) => (other === step ? { ...step, ...change } : other)) };
}

export function travel(by: -1 | 1): void {
  const { steps, at } = history.value;
  if (steps[at + by]) history.value = { steps, at: at + by };
}
