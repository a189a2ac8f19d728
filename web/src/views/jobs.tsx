import type { JSX } from "preact";
import { type Job, lastWord } from "../messages";
import { jobInAddress, linkTo } from "../state/search";
import { jobs, jobsWanted } from "../state/server";
import { money } from "../words";

const when = new Intl.DateTimeFormat(undefined, { month: "short", day: "numeric", hour: "2-digit", minute: "2-digit" });

function entry({ id, name, bestCost, createTime, state }: Job): JSX.Element {
  return (
    <li key={id}>
      <a href={linkTo(id)} aria-current={id === jobInAddress.value}>
        <span>{name || "Unnamed day"}</span>
        <span>{bestCost === undefined ? "" : money(bestCost)}</span>
        <span>{createTime && when.format(new Date(createTime))}</span>
        <span class={lastWord(state)}>{lastWord(state)}</span>
      </a>
    </li>
  );
}

export function Jobs(): JSX.Element {
  return (
    <nav aria-labelledby="jobs-heading">
      <h2 id="jobs-heading">Jobs</h2>
      <ul id="jobs">{jobs.value?.jobs.map(entry)}</ul>
      {jobs.value?.nextPageToken && jobsWanted.value < 1000 && <button type="button" onClick={() => (jobsWanted.value += 100)}>Show more</button>}
    </nav>
  );
}
