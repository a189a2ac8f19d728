// The trucks of a timed day, each at its door.
import { counted, listed, money, short } from "./dom";
import type { Instance, Origin, Place, Plan, Route } from "./messages";
import { called, type Places } from "./places";
import type { Scene } from "./scene";
import type { Truck, Trucks } from "./trucks";

/** An unloading, which has an origin, or a loading, which has a route. */
export interface Stay {
  door: string;
  start: number;
  end: number;
  load: number;
  origin?: Origin;
  route?: Route;
  truck?: Truck;
  stops?: Place[];
  /** The trucks that take its freight or that bring it, with the quantities. */
  partners: Map<Stay, number>;
}

function hand(quantity: number, from?: Stay, to?: Stay): void {
  if (!from || !to) return;
  const sum = (from.partners.get(to) ?? 0) + quantity;
  from.partners.set(to, sum);
  to.partners.set(from, sum);
}

/** In order of time. */
export function staysOf(day: Instance, plan: Plan, places: Places, trucks: Trucks): Stay[] {
  const origins = new Map(day.origins.map((origin) => [origin.id, origin]));
  const unloadings = new Map(plan.unloadings.map(({ origin, door, start = 0, end = 0 }): [string, Stay] => (
    [origin, { door, start, end, load: 0, origin: origins.get(origin), partners: new Map() }]
  )));
  const loadings = plan.routes.map((route): Stay => ({
    door: route.door, start: route.loadStart ?? 0, end: route.loadEnd ?? 0, load: route.load, route, partners: new Map(),
    truck: trucks.of(route), stops: route.stops.map((stop) => places.destination(stop.destination)),
  }));
  const takesAll = new Map<string, Stay>();
  for (const stay of loadings) {
    for (const { destination, parts = [] } of stay.route?.stops ?? []) {
      if (parts.length === 0) takesAll.set(destination, stay);
      for (const { origin, quantity } of parts) hand(quantity, unloadings.get(origin), stay);
    }
  }
  for (const { origin, destination, quantity } of day.shipments) {
    const from = unloadings.get(origin);
    if (from) from.load += quantity;
    hand(quantity, from, takesAll.get(destination));
  }
  return [...unloadings.values(), ...loadings].sort((a, b) => a.start - b.start || a.end - b.end);
}

/** When a supplier reached the yard. A delivery truck has no wait to show. */
export const arrival = (stay: Stay): number => stay.origin?.readyTime ?? stay.start;

export const waits = (stay: Stay): boolean => stay.start - arrival(stay) > 1e-9 * Math.max(1, stay.start);

export const overdue = ({ origin, end }: Stay): boolean => typeof origin?.dueTime === "number" && end - origin.dueTime > 1e-9 * Math.max(1, end);

export const nameOf = ({ origin, stops }: Stay): string => (origin ? called(origin) : `to ${stops?.[0] ? called(stops[0]) : "nowhere"}`);

/** A heading, and the lines under it. */
export function describeStay(stay: Stay, { clock, places, trucks, visits }: Scene): string[] {
  const { door, start, end, load, origin, route, truck, stops = [], partners } = stay;
  const work = `${short(load)} at ${door}, ${clock.span(start, end)}`;
  if (route) {
    const [name, breaks] = [trucks.nameTrip(route), route.breaks ?? []];
    const remarks = route.stops.flatMap((stop) => {
      const text = visits.remarks(stop);
      return text ? `${called(places.destination(stop.destination))}: ${text}` : [];
    });
    const others = truck?.trips.filter((trip) => trip !== route).map((trip) => `trip ${trip.trip} at ${trip.door}, ${clock.moment(trip.loadStart ?? 0)}`) ?? [];
    return [
      `${name ? `${name},` : route.vehicle || "Truck"} to ${counted(route.stops.length, "stop")}`,
      `Loads ${work}`,
      `Leaves at ${clock.moment(route.departure ?? end)}, ${truck?.open ? "ends at its last stop at" : "back at"} ${clock.moment(route.returnTime ?? end)}`,
      breaks.length > 0 ? `${breaks.length > 1 ? "Breaks" : "Break"} ${listed(breaks.map((b) => clock.span(b.start, b.end)), 4)}` : "",
      partners.size > 0 ? `From ${listed([...partners.keys()].map(nameOf), 6)}` : "",
      `To ${listed(stops.map(called), 6)}`,
      ...remarks.slice(0, 4),
      remarks.length > 4 ? `and the like at ${counted(remarks.length - 4, "more stop")}` : "",
      others.length > 0 ? `Also loads ${listed(others, 4, "; ")}` : "",
    ].filter(Boolean);
  }
  const wait = start - arrival(stay);
  const price = origin?.waitingCost ? `, which costs ${money(wait * origin.waitingCost)}` : "";
  return [
    nameOf(stay),
    `Unloads ${work}`,
    `Arrives at ${clock.moment(arrival(stay))} and ${waits(stay) ? `waits ${clock.length(wait)}${price}` : "does not wait"}`,
    typeof origin?.dueTime === "number" ? `Due by ${clock.moment(origin.dueTime)}${overdue(stay) ? ", and late" : ""}` : "",
    `Feeds ${counted(partners.size, "route")}`,
    origin?.address ? `From ${origin.address}` : "",
  ].filter(Boolean);
}
