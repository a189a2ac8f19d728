// What the server has: its jobs, a router, and tiles for the map.
import { effect, signal } from "@preact/signals";
import { call } from "../api";
import type { Listed, Router } from "../messages";
import { jobInAddress } from "./search";
import { busy } from "./view";

export const jobs = signal<Listed>();
export const jobsWanted = signal(20);
export const router = signal<Router>();
export const tiles = signal<{ url: string; attribution: string }>();

/** Keeps the list of jobs fresh while the page is in view. A failure only leaves things as they were. */
export function askServer(): void {
  call<typeof tiles.value>("../tiles.json").then((answer) => (tiles.value = answer), console.warn);
  call<typeof router.value>("router").then((answer) => (router.value = answer), console.warn);
  effect(() => {
    const [size] = [jobsWanted.value, busy.value, jobInAddress.value];
    const over = new AbortController();
    const poll = async (): Promise<void> => {
      while (!over.signal.aborted) {
        if (!document.hidden) await call<typeof jobs.value>(`jobs?pageSize=${size}`, undefined, over.signal).then((answer) => (jobs.value = answer), () => {});
        await new Promise((resolve) => setTimeout(resolve, 2500));
      }
    };
    void poll();
    return () => over.abort();
  });
}
