import { call } from "./api";
import { byId, element, money } from "./dom";
import { type Job, lastWord } from "./messages";

const linkTo = (id: string): string => `#job=${id}`;

export const jobInAddress = (): string | undefined => /^#job=(\w+)$/.exec(location.hash)?.[1];

export function goTo(id: string): void {
  location.hash = linkTo(id);
}

function entry(job: Job): HTMLLIElement {
  const state = element("span", lastWord(job.state));
  state.className = lastWord(job.state);
  const created = new Date(job.createTime).toLocaleString(undefined, { month: "short", day: "numeric", hour: "2-digit", minute: "2-digit" });
  const link = element("a", element("span", job.name || "Unnamed day"), element("span", job.bestCost === undefined ? "" : money(job.bestCost)), element("span", created), state);
  link.href = linkTo(job.id);
  link.setAttribute("aria-current", String(job.id === jobInAddress()));
  return element("li", link);
}

let size = 20;
let shown = "";

export async function refreshJobs(): Promise<void> {
  const { jobs, nextPageToken } = await call<{ jobs: Job[]; nextPageToken: string }>(`jobs?pageSize=${size}`);
  byId("more").hidden = nextPageToken === "" || size >= 1000;
  const latest = JSON.stringify([jobs, jobInAddress()]);
  if (latest === shown) return;
  shown = latest;
  const list = byId("jobs");
  const focused = list.contains(document.activeElement) ? document.activeElement?.getAttribute("href") : undefined;
  list.replaceChildren(...jobs.map(entry));
  [...list.querySelectorAll("a")].find((link) => link.getAttribute("href") === focused)?.focus({ preventScroll: true });
}

/** Keeps the list fresh while the page is in view. A failure only leaves it as it was. */
export async function keepJobsFresh(): Promise<never> {
  byId("more").onclick = () => {
    size += 100;
    refreshJobs().catch(console.warn);
  };
  for (;;) {
    if (!document.hidden) await refreshJobs().catch(console.warn);
    await new Promise((resolve) => setTimeout(resolve, 2500));
  }
}
