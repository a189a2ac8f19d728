// Things in words: a heading, and the lines under it.
import type { Route } from "../messages";
import { amount, counted, listed, money } from "../words";
import { called, label } from "./places";
import type { Bay, Scene } from "./scene";
import { arrival, nameOf, overdue, type Stay, waits } from "./stays";
import { nameThing, type Thing } from "./things";

export function describeDoor({ door, received, shipped, stays, routes }: Bay, { plan }: Scene): string {
  const capacity = typeof door.capacity === "number" ? ` of ${amount(door.capacity)}` : "";
  const origins = stays.filter((stay) => stay.origin).map(nameOf);
  const trips = `on ${counted(routes.length, "route")} to ${counted(routes.reduce((sum, route) => sum + route.stops.length, 0), "stop")}`;
  if (stays.length === 0) return `${door.id} is ${door.mode === "DOOR_MODE_CLOSED" ? "closed" : "idle"}`;
  if (routes.length === 0) return `${door.id} receives ${amount(received)}${capacity} from ${listed(origins, 12)}`;
  if (origins.length === 0) return `${door.id} ships ${amount(shipped)}${capacity} ${trips}`;
  const kept = plan?.transfers.find((t) => t.fromDoor === door.id && t.toDoor === door.id)?.quantity ?? 0;
  const together = capacity && `, together ${amount(received + shipped)}${capacity}`;
  const both = `${door.id} receives ${amount(received)} from ${counted(origins.length, "supplier")} and ships ${amount(shipped)} ${trips}${together}`;
  return kept > 0 ? `${both}; ${amount(kept)} come in and leave by it` : both;
}

const work = ({ load, door, start, end }: Stay, { site }: Scene): string => `${amount(load)} at ${door}${site.timed ? `, ${site.clock.span(start, end)}` : ""}`;

function describeRoute(stay: Stay, route: Route, scene: Scene): string[] {
  const { clock, places, visits } = scene.site;
  const { truck, stops = [], partners } = stay;
  const { breaks = [], departure, returnTime = 0 } = route;
  const remarks = route.stops.flatMap((stop) => {
    const text = visits.remarks(stop);
    return text ? `${called(places.destination(stop.destination))}: ${text}` : [];
  });
  const others = truck?.trips.filter((trip) => trip !== route).map((trip) => `trip ${trip.trip} at ${trip.door}, ${clock.moment(trip.loadStart ?? trip.departure ?? 0)}`) ?? [];
  return [
    [nameOf(stay), scene.trucks.nameTrip(route) || route.vehicle].filter(Boolean).join(" · "),
    `Loads ${work(stay, scene)}`,
    departure === undefined ? "" : `Leaves at ${clock.moment(departure)}, ${truck?.open ? "ends at its last stop at" : "back at"} ${clock.moment(returnTime)}`,
    `${counted(stops.length, "stop")}, distance ${amount(route.distance ?? 0)}, cost ${money(route.cost ?? 0)}`,
    breaks.length > 0 ? `${breaks.length > 1 ? "Breaks" : "Break"} ${listed(breaks.map((b) => clock.span(b.start, b.end)), 4)}` : "",
    partners.size > 0 ? `From ${listed([...partners.keys()].map(nameOf), 4)}` : "",
    `To ${listed(stops.map(called), 4)}`,
    ...remarks.slice(0, 4),
    remarks.length > 4 ? `and the like at ${counted(remarks.length - 4, "more stop")}` : "",
    others.length > 0 ? `Also loads ${listed(others, 4, "; ")}` : "",
  ];
}

function describeOrigin(id: string, stay: Stay | undefined, scene: Scene): string[] {
  const { clock, places, timed } = scene.site;
  const origin = places.origin(id);
  const { readyTime = 0, waitingCost, dueTime, address } = origin;
  const wait = stay && waits(stay) ? stay.start - arrival(stay) : 0;
  const waiting = wait > 0 ? `waits ${clock.length(wait)}${waitingCost ? `, which costs ${money(wait * waitingCost)}` : ""}` : "does not wait";
  return [
    label(origin),
    stay ? `Unloads ${work(stay, scene)}` : "",
    timed || readyTime > 0 ? `Arrives at ${clock.moment(readyTime)}${stay && timed ? ` and ${waiting}` : ""}` : "",
    typeof dueTime === "number" ? `Due by ${clock.moment(dueTime)}${stay && overdue(stay) ? ", and late" : ""}` : "",
    stay ? `Feeds ${counted(stay.partners.size, "route")}` : "",
    address && `From ${address}`,
  ];
}

function describeStore(id: string, scene: Scene): string[] {
  const { clock, places, visits } = scene.site;
  const calls = scene.routesTo(id).flatMap((route) => route.stops.flatMap((stop, k) => {
    if (stop.destination !== id) return [];
    const when = stop.arrival === undefined ? "" : `, ${clock.span(stop.arrival, stop.departure ?? stop.arrival)}`;
    return [`Stop ${k + 1} of route ${route.id} from door ${route.door}${when}: delivers ${amount(stop.quantity ?? 0)}`, visits.remarks(stop)].filter(Boolean).join("; ");
  }));
  const unserved = scene.plan?.unserved.find((u) => u.destination === id);
  const [place, windows] = [places.destination(id), visits.windows(id)];
  return [label(place), ...calls, unserved ? `Not served: ${unserved.reason}` : "", windows && `Open ${windows}`, place.address];
}

export function describe(thing: Thing, scene: Scene): string[] {
  const [stay, bay] = [scene.stayOf(thing), scene.bays.get(thing.id)];
  const lines = {
    door: () => [nameThing(thing, scene), bay && scene.plan ? describeDoor(bay, scene) : ""],
    origin: () => describeOrigin(thing.id, stay, scene),
    route: () => (stay?.route ? describeRoute(stay, stay.route, scene) : []),
    store: () => describeStore(thing.id, scene),
  };
  return lines[thing.kind]().filter(Boolean);
}
