// The words and figures of the page.
import { Refusal } from "./api";
import { byId, counted, element, money, setText, short } from "./dom";
import { type Comparison, type Instance, lastWord, type Plan, type Result, seconds, usable } from "./messages";
import { inFull, type Places } from "./places";

function showList(id: string, heading: string, items: (Node | string)[][]): void {
  const more = items.length > 200 ? [[`and ${items.length - 200} more`]] : [];
  byId(id).replaceChildren(element("h3", heading), element("ul", ...[...items.slice(0, 200), ...more].map((item) => element("li", ...item))));
  byId(id).hidden = items.length === 0;
}

export const showBroken = (heading: string, lines: string[]): void => showList("problems", heading, lines.map((line) => [line]));

export const showWarnings = (lines: string[]): void => showList("warnings", counted(lines.length, "warning"), lines.map((line) => [line]));

export const showNotes = (lines: string[]): void => showList("notes", "Notes", lines.map((line) => [line]));

export function showError(error: unknown): void {
  if (error instanceof DOMException && error.name === "AbortError") return;
  if (error instanceof Refusal && error.problems.length > 0) {
    showList("problems", "This needs mending", error.problems.map((p) => [element("b", p.field), " ", p.description]));
  } else {
    showBroken("That did not work", [error instanceof Error ? error.message : String(error)]);
  }
  byId("problems").scrollIntoView({ block: "nearest" });
}

export function showStatus(text: string, bad = false): void {
  setText("status", text);
  byId("status").classList.toggle("bad", bad);
}

export function showDay(day?: Instance): void {
  setText("title", day ? day.name || "Unnamed day" : "No day");
  const sizes = day && [counted(day.dock.doors.length, "door"), counted(day.origins.length, "origin"), counted(day.destinations.length, "destination")];
  if (day?.date) sizes?.unshift(day.date);
  const timetable = day?.dock.timetable;
  if (timetable?.crews) sizes?.push(counted(timetable.crews, "crew"));
  document.body.classList.toggle("timed", timetable !== undefined);
  const trips = day?.fleet.some(({ maxTrips = 1 }) => maxTrips > 1) ?? false;
  document.body.classList.toggle("trips", trips);
  setText("routes-name", trips ? "Trips" : "Routes");
  setText("subtitle", sizes?.join(" · ") ?? "Drop in a day, or pick an example.");
  document.title = day?.name ? `${day.name} · dockroute` : "dockroute";
}

export function showCosts(plan?: Plan, trucks = 0): void {
  setText("cost", plan ? money(plan.totalCost) : "–");
  setText("handling", plan ? money(plan.handlingCost) : "–");
  setText("routing", plan ? money(plan.routingCost) : "–");
  setText("waiting", plan ? money(plan.waitingCost) : "–");
  setText("late", money(plan?.lateCost ?? 0));
  byId("late-figure").hidden = !plan?.lateCost;
  setText("trucks", plan ? String(trucks) : "–");
  setText("drops", money(plan?.dropCost ?? 0));
  byId("drops-figure").hidden = !plan?.dropCost;
  setText("routes", plan ? String(plan.routes.length) : "–");
}

export function showEffort(effort?: { elapsed?: string; iterations: string; fractionDone?: number }): void {
  const time = seconds(effort?.elapsed);
  setText("moves", effort ? short(Number(effort.iterations)) : "–");
  setText("time", !effort ? "–" : time < 120 ? `${time.toFixed(1)} s` : `${Math.floor(time / 60)} min`);
  byId<HTMLProgressElement>("progress").value = effort?.fractionDone ?? 0;
}

const verdicts: Record<string, string> = {
  STATUS_OPTIMAL: "Proved optimal",
  STATUS_FEASIBLE: "Feasible plan",
  STATUS_INFEASIBLE: "This day is impossible",
  STATUS_NOT_FOUND: "No feasible plan was found",
};

export function showVerdict(result: Result, places: Places): void {
  const stopped = result.stopReason === "STOP_REASON_CANCELLED" ? ", stopped early" : "";
  showStatus((verdicts[result.status] ?? result.status) + stopped, !usable(result));
  showEffort(result);
  showBroken("Rules that are broken", result.violations.map((v) => v.message));
  if (result.advice) byId("problems").prepend(element("p", result.advice));
  if (result.warnings.length > 0) showWarnings(result.warnings); // a job that never began has none, though its day may
  showNotes(result.plan?.unserved.map((u) => `${inFull(places.destination(u.destination))} is not served: ${u.reason}`) ?? []);
}

function saving({ saving, gapPercent = 0, mixed }: Comparison): string {
  if (saving === undefined) return usable(mixed) ? "Only flexible doors gave a feasible plan" : "Neither mode gave a feasible plan";
  return saving > 0 ? `Flexible doors save ${money(saving)}, or ${short(-gapPercent)}%` : "Flexible doors save nothing on this day";
}

/** Shows the saving, with a button for each plan, and chooses the mixed one. */
export function showComparison(c: Comparison, choose: (result: Result, mode: string) => void): void {
  const buttons = (["exclusive", "mixed"] as const).map((mode) => {
    const { plan } = c[mode];
    const button = element("button", `${mode === "mixed" ? "Mixed" : "Exclusive"}: ${plan && usable(c[mode]) ? money(plan.totalCost) : "no plan"}`);
    button.onclick = () => {
      for (const other of buttons) other.setAttribute("aria-pressed", String(other === button));
      choose(c[mode], `SERVICE_MODE_${mode.toUpperCase()}`);
    };
    return button;
  });
  const row = element("div", ...buttons);
  row.className = "row";
  const changes = c.changes.map((change) => `${change.door} ${lastWord(change.exclusive)} → ${lastWord(change.mixed)}`);
  const note = changes.length > 0 ? `Doors that change role: ${changes.join(", ")}` : "No door changes its role.";
  byId("comparison").replaceChildren(element("h3", saving(c)), row, element("p", note));
  byId("comparison").hidden = false;
  buttons[1]?.click();
}
