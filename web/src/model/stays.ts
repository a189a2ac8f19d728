// The trucks of a plan, each at its door. Only on a timed day do they have times.
import type { Instance, Origin, Place, Plan, Route } from "../messages";
import { called, type Places } from "./places";
import type { Thing } from "./things";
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
  const untimed = plan.inbound.flatMap(({ door, origins }): Plan["unloadings"] => origins.map((origin) => ({ origin, door })));
  const unloadings = new Map([...untimed, ...plan.unloadings].map(({ origin, door, start = 0, end = 0 }): [string, Stay] => (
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

export const nameOf = ({ origin, route }: Stay): string => (origin ? called(origin) : `Route ${route?.id}`);

export const truckAt = ({ origin, route }: Stay): Thing => (origin ? { kind: "origin", id: origin.id } : { kind: "route", id: route?.id ?? "" });
