import { useSignal, useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Site } from "../../model/site";
import { type Stay, truckAt } from "../../model/stays";
import type { Thing } from "../../model/things";
import { events, replanning } from "../../state/replan";
import { choice, choose, editable, faulty, light, scene, site } from "../../state/view";
import { work } from "../../state/work";
import { inks, usePainted } from "../canvas";
import { beginDrag, landing, takeDrops } from "../drag";
import { across, down, timeStep } from "../keys";
import { hover } from "../tip";
import { chartHeight, type Hours, Layout, overflow, steadyHours } from "./layout";
import { labelsWidth, type Marks, paintTimetable } from "./paint";

// A bar may be only two pixels wide, so a pointer this near counts as on it.
const reach = 6;

/** The door's truck that is nearest by some measure, if any is within a limit. */
function nearest(door: string, away: (stay: Stay) => number, limit = Infinity): Stay | undefined {
  return scene.value.bays.get(door)?.stays.filter((stay) => away(stay) < limit).sort((a, b) => away(a) - away(b))[0];
}

function thingAt(at: Layout | undefined, x: number, y: number): Thing | undefined {
  const door = at?.doorAt(y);
  if (!at || door === undefined) return undefined;
  if (x < at.doors.x) return { kind: "door", id: door };
  // Of two bars that overlap, the chosen one lies on top.
  const stay = nearest(door, (s) => Math.max(at.x(s.start) - x, x - at.x(s.end), s === choice.value.stay ? -1 : 0), reach);
  return stay && truckAt(stay);
}

/** The truck to which an arrow key leads. */
function neighbour(key: string): Stay | undefined {
  const { bays, site } = scene.value;
  const rows = site.day?.dock.doors.map(({ id }) => bays.get(id)?.stays ?? []).filter((stays) => stays.length > 0) ?? [];
  const { stay, door } = choice.value;
  const row = rows.findIndex((stays) => stays[0]?.door === door);
  if (!stay) return rows[Math.max(row, 0)]?.[0];
  const [turns = [], next] = [rows[row], rows[row + (down[key] ?? 0)]?.[0]];
  return across[key] ? turns[turns.indexOf(stay) + across[key]] : next && nearest(next.door, (other) => Math.abs(other.start - stay.start));
}

function marks(): Marks {
  const { door, start, load } = landing.value ?? {};
  const moved = load?.kind === "store" ? undefined : scene.value.stayOf(load);
  const target = landing.value?.route === undefined || moved ? undefined : scene.value.stayOf({ kind: "route", id: landing.value.route });
  const from = start ?? moved?.start ?? 0;
  return {
    light: light.value,
    faulty: faulty.value,
    locked: work.value.locked,
    now: replanning.value ? events().now : work.value.now,
    landing: moved && door !== undefined ? { door, start: from, end: from + moved.end - moved.start } : target,
  };
}

/** Draws a timed day's trucks, doors down and time across. */
export function Timetable(): JSX.Element {
  const state = useRef<{ site?: Site; hours?: Hours; layout?: Layout; grip?: number }>({}).current;
  const [large, scroll] = [useSignal(false), useSignal(0)];
  const frame = useRef<HTMLDivElement>(null);
  const canvas = usePainted((pen, width, height) => {
    const { site, stays, plan } = scene.value;
    const ids = site.day?.dock.doors.map((door) => door.id) ?? [];
    const hours = (state.hours = steadyHours(stays, site.clock, site === state.site ? state.hours : undefined));
    state.site = site;
    state.layout = plan && hours && new Layout(ids, hours, labelsWidth(pen, ids, width), width, large.value ? scroll.value : undefined);
    const shown = state.layout && hours ? `, from ${site.clock.moment(hours.from)} to ${site.clock.moment(hours.to)}` : "";
    pen.canvas.ariaLabel = `The timetable${shown}. Arrow keys go from truck to truck, and with Shift they move it.`;
    if (state.layout) return paintTimetable(pen, state.layout, scene.value, marks());
    pen.fillStyle = inks().well;
    pen.fillRect(0, 0, width, height);
    pen.fillStyle = inks().faint;
    pen.fillText("Each door's trucks will show here.", width / 2, Math.min(height / 2, 170));
  });

  useEffect(() => takeDrops(canvas.current, ({ x, y }, load) => {
    const [at, stay] = [state.layout, scene.value.stayOf(load)];
    if (load.kind === "store") return { route: scene.value.stayOf(thingAt(at, x, y))?.route?.id };
    if (!at) return undefined;
    // A truck that is dragged straight up or down keeps its time.
    const [left, step] = [x - (state.grip ?? 0), timeStep(scene.value)];
    const keeps = x < at.doors.x || (stay && Math.abs(left - at.x(stay.start)) < reach);
    return { door: at.doorAt(y), start: keeps ? undefined : Math.max(0, step * Math.round(at.timeAt(left) / step)) };
  }), []);

  useSignalEffect(() => {
    const [{ door }, holder] = [choice.value, large.value && frame.current];
    if (door === undefined || !holder) return;
    // By the second frame the rows have been laid out at their new height.
    requestAnimationFrame(() => requestAnimationFrame(() => {
      const at = state.layout;
      const below = at ? at.top(door) - at.doors.y : 0;
      if (at && (below < 0 || below > at.doors.height - at.rowHeight)) holder.scrollTop += below - at.doors.height / 2;
    }));
  });

  const doors = site.value.doors.length;
  const height = `${chartHeight(doors)}px`;
  const under = (event: MouseEvent): Thing | undefined => thingAt(state.layout, event.offsetX, event.offsetY);
  const press = (event: PointerEvent): void => {
    const [thing, at] = [under(event), state.layout];
    if (!thing || !at || event.pointerType === "touch") return;
    state.grip = event.offsetX - at.x(scene.value.stayOf(thing)?.start ?? 0);
    addEventListener("pointerup", () => (state.grip = undefined), { once: true });
    beginDrag(event, thing);
  };
  const walk = (event: KeyboardEvent): void => {
    if (!event.key.startsWith("Arrow")) return;
    event.preventDefault();
    const stay = neighbour(event.key);
    if (stay) choose(truckAt(stay));
  };
  return (
    <section class="card timetable">
      <div class="heading">
        <h3>Timetable</h3>
        <ul class="key">
          <li class="unloading">Unloading</li>
          <li class="loading">Loading</li>
          {site.value.day?.fleet.some(({ maxTrips = 1 }) => maxTrips > 1) && <li class="trip">To its next trip</li>}
          <li class="waiting">Supplier waiting</li>
        </ul>
        {editable.value && <span class="hint">Drag a truck to another door or time</span>}
        {overflow(doors) > 0 && <button type="button" class="link" onClick={() => (large.value = !large.value)}>{large.value ? "All doors" : "Larger rows"}</button>}
      </div>
      <div class={`frame ${large.value ? "scrolls" : ""}`} ref={frame} style={{ height }} onScroll={({ currentTarget }) => (scroll.value = currentTarget.scrollTop)}>
        <canvas
          id="timetable" ref={canvas} style={{ height }} tabIndex={0} role="application" onKeyDown={walk} onClick={(event) => choose(under(event))}
          onPointerDown={press} onPointerMove={(event) => hover(event, under(event))} onPointerLeave={(event) => hover(event)}
        />
        {large.value && <div style={{ height: `${overflow(doors)}px` }} />}
      </div>
    </section>
  );
}
