// Changes to a plan by hand. Each gives drafts for Evaluate, which works out every figure. The first draft disturbs least.
import type { Route, Stop } from "../messages";
import type { Scene } from "./scene";
import { nameThing, type Thing } from "./things";

export interface Draft { unloadings: { origin: string; door: string; start?: number }[]; inbound: { door: string; origins: string[] }[]; routes: Route[] }

export interface Edit { label: string; drafts: Draft[] }

/** A route and, unless the nearest will do, the place among its other stops; a truck of its own; or no truck. */
export type Berth = { route: string; index?: number } | "new" | "none";

/** Shapes are left out, as they are long and Evaluate does not read them. */
function draftOf({ plan }: Scene): Draft {
  const { unloadings = [], inbound = [], routes = [] } = plan ?? {};
  return { unloadings, inbound: unloadings.length > 0 ? [] : inbound, routes: routes.map((route) => ({ ...route, shape: undefined })) };
}

const sameTruck = (a: Route, b: Route): boolean => Boolean(a.truck) && a.truck === b.truck && a.vehicle === b.vehicle;

/** Has Evaluate choose some times anew, for the changed routes and their trucks' later trips. */
function freed(routes: Route[], changed: Route[], times: Partial<Route>): Route[] {
  return routes.map((route) => (changed.some((c) => c.id === route.id || (sameTruck(c, route) && (route.trip ?? 0) > (c.trip ?? 0))) ? { ...route, ...times } : route));
}

const onTheRoad = { departure: undefined, breaks: [] };

/** A truck's trips are numbered without a gap. */
const renumbered = (routes: Route[]): Route[] => routes.map((route) => (
  (route.trip ?? 0) > 1 ? { ...route, trip: 1 + routes.filter((other) => sameTruck(other, route) && (other.trip ?? 0) < (route.trip ?? 0)).length } : route
));

/** The place in a route that makes the least detour, as the crow flies. Without a map it is the last. */
function nearestPlace(route: Route, store: string, scene: Scene): number {
  const { geography } = scene.site;
  const [dock, point] = [geography.dock, geography.stores.get(store)];
  if (!dock || !point) return route.stops.length;
  const path = [dock, ...geography.stopsOf(route)];
  const open = scene.stayOf({ kind: "route", id: route.id })?.truck?.open;
  const detours = path.map((from, k) => {
    const to = path[k + 1] ?? (open ? undefined : dock);
    return geography.apart(from, point) + (to ? geography.apart(point, to) - geography.apart(from, to) : 0);
  });
  return detours.indexOf(Math.min(...detours));
}

/** Two visits to one store, as one. */
function merged(a: Stop, b: Stop): Stop {
  const parts = new Map(a.parts?.map((part) => [part.shipment, part]));
  for (const part of b.parts ?? []) parts.set(part.shipment, { ...part, quantity: part.quantity + (parts.get(part.shipment)?.quantity ?? 0) });
  return { destination: a.destination, parts: [...parts.values()], pickup: a.pickup || b.pickup };
}

function withStop(route: Route, stop: Stop, index: number): Route {
  const there = route.stops.find((other) => other.destination === stop.destination);
  return { ...route, stops: there ? route.stops.map((other) => (other === there ? merged(there, stop) : other)) : route.stops.toSpliced(index, 0, stop) };
}

export function moveStop(scene: Scene, store: Thing, to: Berth): Edit | undefined {
  const draft = draftOf(scene);
  const from = scene.stayOf(store)?.route;
  const stop = from?.stops.find((s) => s.destination === store.id) ?? { destination: store.id };
  let routes = draft.routes.map((route) => (route.id === from?.id || to === "none" ? { ...route, stops: route.stops.filter((s) => s.destination !== store.id) } : route));
  const changed = to === "none" ? [...scene.routesTo(store.id)] : from ? [from] : [];
  const name = nameThing(store, scene);
  let label = `${name} left unserved`;
  if (to === "new") {
    const like = from ?? draft.routes[0];
    const idle = [...scene.bays.values()].find((bay) => bay.stays.length === 0 && !/CLOSED|INBOUND/.test(bay.door.mode));
    const door = (scene.site.timed ? (like?.door ?? idle?.door.id) : (idle?.door.id ?? like?.door)) ?? "";
    routes.push({ id: "", door, vehicle: like?.vehicle ?? scene.site.day?.fleet[0]?.id ?? "", load: 0, stops: [stop] });
    label = `${name} to a new route`;
  } else if (to !== "none") {
    const target = routes.find((route) => route.id === to.route);
    if (!target) return undefined;
    const index = Math.max(0, Math.min(to.index ?? nearestPlace(target, store.id, scene), target.stops.length));
    if (target.id === from?.id && from.stops[index] === stop) return undefined;
    routes = routes.map((route) => (route === target ? withStop(target, stop, index) : route));
    changed.push(target);
    label = target.id === from?.id ? `${name} to stop ${index + 1}` : `${name} to route ${target.id}`;
  }
  // A new load may need freight that comes later, or more time at the door than there is. Then its loading moves.
  const loadings = scene.site.timed ? [[], changed.slice(-1), ...(changed.length > 1 ? [changed] : [])] : [[]];
  const drafts = loadings.map((moved) => freed(freed(routes, changed, onTheRoad), moved, { loadStart: undefined }));
  return { label, drafts: drafts.map((all) => ({ ...draft, routes: renumbered(all.filter((route) => route.stops.length > 0)) })) };
}

/** Moves a supplier's truck or one of ours. On a timed day, no start means the earliest that is free. */
export function moveTruck(scene: Scene, truck: Thing, door: string, start?: number): Edit | undefined {
  const { timed, clock } = scene.site;
  const [draft, stay] = [draftOf(scene), scene.stayOf(truck)];
  if (stay?.door === door && (!timed || stay.start === start)) return undefined;
  const label = `${nameThing(truck, scene)} to door ${door}${timed && start !== undefined ? ` at ${clock.moment(start)}` : ""}`;
  if (stay?.route) {
    const routes = draft.routes.map((route) => (route.id === truck.id ? { ...route, door, loadStart: timed ? start : undefined } : route));
    return { label, drafts: [{ ...draft, routes: timed && start !== stay.start ? freed(routes, [stay.route], onTheRoad) : routes }] };
  }
  const others = scene.stays.flatMap((s) => (s.origin && s !== stay ? [{ origin: s.origin.id, door: s.door, start: s.start }] : []));
  const unloadings = [...others, { origin: truck.id, door, start }];
  return { label, drafts: [timed ? { ...draft, inbound: [], unloadings } : { ...draft, inbound: unloadings.map((u) => ({ door: u.door, origins: [u.origin] })) }] };
}

/** Gives a route to a truck of its own, of another type. */
export function changeVehicle(scene: Scene, id: string, vehicle: string): Edit {
  const draft = draftOf(scene);
  const routes = draft.routes.map((route) => (route.id === id ? { ...route, ...onTheRoad, vehicle, truck: 0, trip: 0 } : route));
  return { label: `Route ${id} to ${vehicle}`, drafts: [{ ...draft, routes: renumbered(routes) }] };
}
