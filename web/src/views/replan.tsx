// Saying what has happened since the plan was made.
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Events } from "../model/events";
import { called } from "../model/places";
import { events, mark, replan, replanning } from "../state/replan";
import { site } from "../state/view";
import { work } from "../state/work";
import { amount } from "../words";
import { Find } from "./find";
import { Choice, onFields, TimeField } from "./forms";

function Marked(): JSX.Element {
  const { clock, places, day } = site.value;
  const { late, cancelled, closed } = events();
  const entry = (text: string, undo: (e: Events) => unknown): JSX.Element => (
    <li><span>{text}</span><button type="button" class="close" aria-label={`Remove: ${text}`} onClick={() => mark(undo)}>×</button></li>
  );
  const order = (i: number): string => {
    const { quantity = 0, origin = "", destination = "" } = day?.shipments[i] ?? {};
    return `Cancelled: ${amount(quantity)} from ${called(places.origin(origin))} for ${called(places.destination(destination))}`;
  };
  return (
    <ul id="marked" aria-label="What has happened" aria-live="polite">
      {[...late].map(([id, time]) => entry(`${called(places.origin(id))} arrives at ${clock.moment(time)}, not ${clock.moment(places.origin(id).readyTime ?? 0)}`, (e) => e.late.delete(id)))}
      {[...cancelled].map((i) => entry(order(i), (e) => e.cancelled.delete(i)))}
      {[...closed].map((id) => entry(`Door ${id} is closed`, (e) => e.closed.delete(id)))}
    </ul>
  );
}

export function Replan(): JSX.Element {
  const { day, clock } = site.value;
  const { now } = events();
  const holder = useRef<HTMLElement>(null);
  useEffect(() => void holder.current?.scrollIntoView({ block: "nearest" }), []);
  const markLate = (id: string, time?: number): void => mark((e) => time !== undefined && e.late.set(id, time));
  const hasTimes = work.value.result?.plan?.routes.some((route) => route.departure !== undefined);
  const go = (): void => {
    // A time that was typed and not yet marked is meant too.
    const form = document.forms.namedItem("late");
    if (form && new FormData(form).get("arrives")) {
      if (!form.reportValidity()) return;
      form.requestSubmit();
    }
    void replan();
  };
  return (
    <section id="replan" class="card panel" ref={holder} aria-labelledby="replan-heading">
      <button type="button" class="close" aria-label="Back to the routes" onClick={() => (replanning.value = false)}>×</button>
      <h3 id="replan-heading">Re-plan from here</h3>
      <div class="scrolls">
        <p class="hint">Say what has happened. The new plan keeps close to this one, and you see what changes before you take it.</p>
        <form name="late" class="fields" onSubmit={onFields((field, form) => { markLate(field("origin"), clock.read(field("arrives"))); form.reset(); })}>
          <Choice name="origin" label="Late supplier" options={day?.origins.map((origin) => [origin.id, called(origin)]) ?? []} />
          <TimeField name="arrives" label="Arrives" required />
          <button>Mark late</button>
        </form>
        <form class="fields" onSubmit={onFields((field) => mark((e) => e.closed.add(field("door"))))}>
          <Choice name="door" label="Closed door" options={day?.dock.doors.filter((door) => door.mode !== "DOOR_MODE_CLOSED").map(({ id }) => [id, id]) ?? []} />
          <button>Mark closed</button>
        </form>
        <div class="fields"><label>Cancelled order <Find id="cancel" label="Find its store" only="store" /></label></div>
        <Marked />
      </div>
      <form class="fields foot" onSubmit={onFields(go)}>
        {hasTimes && <TimeField name="now" label="Time now" time={now} placeholder="not begun" onTime={(time) => mark((e) => (e.now = time))} />}
        <button class="primary">See what changes</button>
      </form>
    </section>
  );
}
