// What the page is waiting for, and what went wrong.
import { batch, signal } from "@preact/signals";
import { Refusal } from "../api";
import type { Instance, Plan, Problem, Progress, WarningDetail } from "../messages";

export interface Activity {
  status: string;
  lost?: boolean;
  /** While it lasts, its day and best plan are shown in place of the work's. */
  day?: Instance;
  plan?: Plan;
  progress?: Progress;
  warnings?: string[];
  warningDetails?: WarningDetail[];
  stop?: { label: string; act: () => void };
}

export const activity = signal<Activity>();
export const trouble = signal<{ heading: string; problems: Problem[] }>();

// The page follows one thing at a time. Beginning the next lets go of the last.
let following = new AbortController();

export function letGo(): void {
  following.abort();
  activity.value = undefined;
}

export function complain(heading: string, description: string): void {
  trouble.value = { heading, problems: [{ field: "", description }] };
}

export function showError(error: unknown): void {
  if (error instanceof DOMException && error.name === "AbortError") return;
  if (error instanceof Refusal && error.problems.length > 0) trouble.value = { heading: "This needs mending", problems: error.problems };
  else complain("That did not work", error instanceof Error ? error.message : String(error));
}

/** Runs a task as the page's activity. What the task returns is done together with ending that, so that nothing flickers. */
export async function pursue(first: Activity, task: (signal: AbortSignal, update: (news: Partial<Activity>) => void) => Promise<() => void>): Promise<void> {
  following.abort();
  const { signal } = (following = new AbortController());
  trouble.value = undefined;
  activity.value = first;
  const update = (news: Partial<Activity>): void => {
    if (!signal.aborted) activity.value = { ...first, ...activity.value, ...news };
  };
  const finish = await task(signal, update).catch((error: unknown) => () => showError(error));
  if (signal.aborted) return;
  batch(() => {
    activity.value = undefined;
    finish();
  });
}
