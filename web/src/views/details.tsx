// What is chosen, with all that can be done to it.
import type { JSX } from "preact";
import type { Route } from "../messages";
import { describe } from "../model/describe";
import { changeVehicle, moveStop, moveTruck } from "../model/edits";
import { placeOf } from "../model/mentions";
import { called } from "../model/places";
import { nameOf, truckAt } from "../model/stays";
import { keyOf, type Thing } from "../model/things";
import { edit, toggleLock } from "../state/edit";
import { events, mark, replanning } from "../state/replan";
import { choice, choose, editable, scene, violations } from "../state/view";
import { work } from "../state/work";
import { amount } from "../words";
import { Choice, onFields, TimeField } from "./forms";

function nearestFirst(routes: Route[], store: string): Route[] {
  const { geography } = scene.value.site;
  const point = geography.stores.get(store);
  if (!point) return routes;
  const ranked = routes.map((route) => ({ route, away: Math.min(...geography.stopsOf(route).map((stop) => geography.apart(point, stop))) }));
  return ranked.sort((a, b) => a.away - b.away).map(({ route }) => route);
}

function MoveStop({ thing }: { thing: Thing }): JSX.Element {
  const { routes, site } = scene.value;
  const route = choice.value.stay?.route;
  const index = route?.stops.findIndex((stop) => stop.destination === thing.id) ?? 0;
  const options = nearestFirst(routes.filter((other) => other !== route), thing.id).map(({ id, door, stops }): [string, string] => (
    [`route ${id}`, `Route ${id} · ${door} · ${called(site.places.destination(stops[0]?.destination ?? ""))}`]
  ));
  options.push(["new", "A new route"]);
  if (route && site.places.destination(thing.id).dropCost !== undefined) options.push(["none", "No route"]);
  const move = (to: string): void => edit((now) => moveStop(now, thing, to === "new" || to === "none" ? to : { route: to.slice("route ".length) }));
  const shift = (by: number): void => edit((now) => route && moveStop(now, thing, { route: route.id, index: index + by }));
  return (
    <form class="fields" onSubmit={onFields((field) => move(field("to")))}>
      <Choice name="to" label="To route" options={options} />
      <button>Move</button>
      {route && (
        <div class="joined">
          <button type="button" aria-label="Earlier" title="One stop earlier (Shift+↑)" onClick={() => shift(-1)}>↑</button>
          <button type="button" aria-label="Later" title="One stop later (Shift+↓)" onClick={() => shift(1)}>↓</button>
        </div>
      )}
    </form>
  );
}

function MoveTruck({ thing }: { thing: Thing }): JSX.Element {
  const { day, timed, clock } = scene.value.site;
  const { stay } = choice.value;
  const move = (door: string, text: string): void => {
    // The time as shown is rounded.
    const start = stay && text === clock.moment(stay.start) ? stay.start : clock.read(text);
    edit((now) => moveTruck(now, thing, door, start));
  };
  const fleet = day?.fleet.map(({ id }): [string, string] => [id, id]) ?? [];
  return (
    <>
      <form class="fields" onSubmit={onFields((field) => move(field("door"), field("start")))}>
        <Choice name="door" label="Door" first={stay?.door} options={day?.dock.doors.map(({ id }) => [id, id]) ?? []} />
        {timed && <TimeField key={stay?.start} name="start" label="Starts" time={stay?.start} placeholder="earliest" />}
        <button>Move</button>
      </form>
      {stay?.route && fleet.length > 1 && (
        <form class="fields" onSubmit={onFields((field) => edit((now) => changeVehicle(now, thing.id, field("vehicle"))))}>
          <Choice name="vehicle" label="Truck" first={stay.route.vehicle} options={fleet} />
          <button>Change</button>
        </form>
      )}
    </>
  );
}

function Orders({ store }: { store: string }): JSX.Element {
  const { day, places } = scene.value.site;
  const orders = day?.shipments.flatMap((order, i) => (order.destination === store ? [{ ...order, i }] : [])) ?? [];
  const { cancelled } = events();
  const toggle = (i: number): void => mark((e) => e.cancelled.delete(i) || e.cancelled.add(i));
  return (
    <details class="orders" open={replanning.value}>
      <summary>Cancel orders</summary>
      {orders.map(({ i, id, origin, quantity }) => (
        <label class="tick"><input type="checkbox" checked={cancelled.has(i)} onChange={() => toggle(i)} />{amount(quantity)} from {called(places.origin(origin))} <small>{id}</small></label>
      ))}
      {orders.length > 1 && <button type="button" class="link" onClick={() => mark((e) => orders.forEach(({ i }) => e.cancelled.add(i)))}>Cancel all</button>}
    </details>
  );
}

function Late({ id }: { id: string }): JSX.Element {
  const { clock, places } = scene.value.site;
  return (
    <form class="fields" onSubmit={onFields((field) => mark((e) => e.late.set(id, clock.read(field("arrives")) ?? 0)))}>
      <TimeField name="arrives" label="Now arrives" required time={events().late.get(id)} placeholder={clock.moment(places.origin(id).readyTime ?? 0)} />
      <button>Mark late</button>
    </form>
  );
}

function DoorControls({ id }: { id: string }): JSX.Element {
  const closed = scene.value.bays.get(id)?.door.mode === "DOOR_MODE_CLOSED" || events().closed.has(id);
  return (
    <div class="fields">
      <button type="button" onClick={() => toggleLock(id)}>{work.value.locked.includes(id) ? "Unlock door" : "Lock door"}</button>
      <button type="button" disabled={closed} onClick={() => mark((e) => e.closed.add(id))}>Mark closed</button>
    </div>
  );
}

/** The truck and door of a stop, the door of a truck, and the trucks of a door. */
function Related({ thing }: { thing: Thing }): JSX.Element {
  const { stay, door } = choice.value;
  const stays = thing.kind === "door" ? (scene.value.bays.get(thing.id)?.stays ?? []) : thing.kind === "store" && stay ? [stay] : [];
  return (
    <p class="related">
      {stays.map((s) => <button type="button" class="link" onClick={() => choose(truckAt(s))}>{nameOf(s)}</button>)}
      {thing.kind !== "door" && door !== undefined && <button type="button" class="link" onClick={() => choose({ kind: "door", id: door })}>Door {door}</button>}
    </p>
  );
}

export function Details(): JSX.Element | null {
  const { thing } = choice.value;
  if (!thing) return null;
  const [heading, ...lines] = describe(thing, scene.value);
  const here = [thing, choice.value.stay && truckAt(choice.value.stay)].map(keyOf).filter(Boolean);
  const own = violations.value.filter((violation) => here.includes(keyOf(placeOf(violation, scene.value)))).slice(0, 3);
  return (
    <section id="details" class="card" tabIndex={-1} aria-label="What is chosen">
      <button type="button" class="close" aria-label="Close" onClick={() => choose(undefined)}>×</button>
      <div aria-live="polite"><h3>{heading}</h3>{lines.map((line) => <p>{line}</p>)}</div>
      {own.map(({ message }) => <p class="fault">{message}</p>)}
      <Related thing={thing} />
      {editable.value && (
        <div class="controls" key={keyOf(thing)}>
          {thing.kind === "store" && <><MoveStop thing={thing} /><Orders store={thing.id} /></>}
          {(thing.kind === "route" || thing.kind === "origin") && <MoveTruck thing={thing} />}
          {thing.kind === "origin" && <Late id={thing.id} />}
          {thing.kind === "door" && <DoorControls id={thing.id} />}
        </div>
      )}
    </section>
  );
}
