// Re-planning: what has happened, and whether to take the plan that answers it.
import { batch, signal } from "@preact/signals";
import { dayAfter, type Events, noEvents } from "../model/events";
import type { Instance } from "../messages";
import { proposal, showInAddress, submit } from "./search";
import { chosen } from "./view";
import { proceed, work } from "./work";

/** They concern one day, and lapse with it. */
export const marked = signal<Events & { day?: Instance }>();
export const replanning = signal(false);

export function events(): Events {
  const { day, now } = work.value;
  return marked.value && marked.value.day === day ? marked.value : noEvents(now);
}

export function mark(change: (events: Events) => unknown): void {
  const { late, cancelled, closed, now } = structuredClone({ ...events(), day: undefined });
  const next = { late, cancelled, closed, now, day: work.value.day };
  change(next);
  marked.value = next;
  replanning.value = true;
}

export async function replan(): Promise<void> {
  const { day, result, locked } = work.value;
  if (!day || !result?.plan) return;
  const { now, closed } = events();
  const lockedDoors = locked.filter((door) => !closed.has(door));
  chosen.value = undefined;
  await submit(dayAfter(day, result.plan, events()), "replan", { engine: "ENGINE_JOINT", start: result.plan, replan: true, now, lockedDoors });
}

export function closeReplan(): void {
  marked.value = proposal.value = undefined;
  replanning.value = false;
}

export function accept(): void {
  const { issued, handedOut, result, locked } = work.value;
  const { now, closed } = events();
  const taken = proposal.value;
  if (!taken) return;
  batch(() => {
    // Without word of any sheets, the floor is taken to have the plan that was re-planned.
    proceed({ label: "Re-plan", ...taken, now, edited: false, locked: locked.filter((door) => !closed.has(door)), issued: (!handedOut && issued) || result?.plan });
    closeReplan();
  });
}

/** Goes back to the plan as it was. What was marked stays, to be changed and tried again. */
export function discard(): void {
  proposal.value = undefined;
  showInAddress(work.value.job);
}
