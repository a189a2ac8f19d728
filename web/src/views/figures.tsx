import type { JSX } from "preact";
import { type Result, seconds, usable } from "../messages";
import { activity, trouble } from "../state/activity";
import { pending } from "../state/edit";
import { proposal } from "../state/search";
import { busy, day, result, scene } from "../state/view";
import { former, work } from "../state/work";
import { counted, difference, money, short } from "../words";

const verdicts: Record<string, string> = {
  STATUS_OPTIMAL: "Proved optimal",
  STATUS_FEASIBLE: "Feasible plan",
  STATUS_INFEASIBLE: "This day is impossible",
  STATUS_NOT_FOUND: "No feasible plan was found",
};

function verdict({ status, stopReason, violations }: Result): string {
  const said = (verdicts[status] ?? status) + (stopReason === "STOP_REASON_CANCELLED" ? ", stopped early" : "");
  if (proposal.value) return `${said}, not yet accepted`;
  return work.value.edited ? `${violations.length > 0 ? `Breaks ${counted(violations.length, "rule")}` : said}, edited` : said;
}

function Status(): JSX.Element {
  const [doing, found] = [activity.value, result.value];
  const unread = !doing && !day.value && trouble.value !== undefined;
  const text = doing?.status ?? (found ? verdict(found) : day.value ? "Ready to solve" : unread ? "The day was not read" : "No day yet");
  const tone = doing?.lost || unread || (found && !usable(found)) ? "bad" : found ? "good" : "";
  return (
    <div class="status" role="status">
      <p id="status" class={tone}>{text}</p>
      {found && !proposal.value && work.value.edited && <p id="last-step" class="hint">{work.value.label}</p>}
    </div>
  );
}

const Figure = ({ id, name, value = "–" }: { id: string; name: string; value?: string }): JSX.Element => <div class={id}><dt>{name}</dt><dd id={id}>{value}</dd></div>;

export function Figures(): JSX.Element {
  const { plan, site, trucks } = scene.value;
  const progress = activity.value?.progress;
  const effort = progress && !progress.queued ? progress : result.value?.iterations ? result.value : undefined;
  const time = seconds(effort?.elapsed);
  const trips = site.day?.fleet.some(({ maxTrips = 1 }) => maxTrips > 1);
  const before = proposal.value ? work.value : former.value?.reading === work.value.reading ? former.value : undefined;
  const change = plan && before?.result?.plan && !busy.value ? plan.totalCost - before.result.plan.totalCost : 0;
  return (
    <section class="card figures" aria-label="The plan's figures" aria-busy={pending.value > 0}>
      <dl>
        <div class="lead">
          <dt>{busy.value ? "Best cost" : "Cost"} <span id="difference" class={change > 0 ? "bad" : "good"}>{difference(change)}</span></dt>
          <dd id="cost">{plan ? money(plan.totalCost) : "–"}</dd>
        </div>
        <Figure id="handling" name="Handling" value={plan && money(plan.handlingCost)} />
        <Figure id="routing" name="Routing" value={plan && money(plan.routingCost)} />
        {site.timed && <Figure id="waiting" name="Waiting" value={plan && money(plan.waitingCost)} />}
        {plan?.lateCost ? <Figure id="late" name="Lateness" value={money(plan.lateCost)} /> : null}
        {plan?.dropCost ? <Figure id="drops" name="Unserved" value={money(plan.dropCost)} /> : null}
        {trips && <Figure id="trucks" name="Trucks" value={plan && `${trucks.all.length}`} />}
        <Figure id="routes" name={trips ? "Trips" : "Routes"} value={plan && `${plan.routes.length}`} />
        {effort && <Figure id="moves" name="Moves tried" value={short(Number(effort.iterations))} />}
        {effort && <Figure id="time" name="Time" value={time < 120 ? `${time.toFixed(1)} s` : `${Math.floor(time / 60)} min`} />}
      </dl>
      <Status />
      <progress value={progress?.roadsDone ?? progress?.fractionDone ?? 0} aria-label="Progress of the search" />
    </section>
  );
}
