// The delivery trucks of a plan, each with its trips.
import type { Instance, Plan, Route } from "../messages";
import { inOrder } from "../words";

export interface Truck {
  /** "rigid 2", the second truck of that type. It is empty if the plan does not number its trucks. */
  name: string;
  /** Its route ends at its last stop. */
  open: boolean;
  /** In driving order. */
  trips: Route[];
}

export class Trucks {
  readonly all: Truck[];
  private readonly byRoute = new Map<Route, Truck>();

  constructor(day?: Instance, plan?: Plan) {
    const open = new Set(day?.fleet.filter((vehicle) => vehicle.open).map((vehicle) => vehicle.id));
    const known = new Map<string | Route, Truck>();
    for (const route of [...(plan?.routes ?? [])].sort((a, b) => (a.trip ?? 0) - (b.trip ?? 0))) {
      const name = route.truck ? `${route.vehicle || "truck"} ${route.truck}` : "";
      const truck = known.get(name || route) ?? { name, open: open.has(route.vehicle), trips: [] };
      known.set(name || route, truck);
      truck.trips.push(route);
      this.byRoute.set(route, truck);
    }
    this.all = [...known.values()].sort((a, b) => inOrder(a.name, b.name));
  }

  of(route: Route): Truck | undefined {
    return this.byRoute.get(route);
  }

  /** "rigid 2, trip 1 of 3", or only the truck's name if it has one trip. */
  nameTrip(route: Route): string {
    const { name = "", trips = [] } = this.of(route) ?? {};
    return trips.length > 1 ? `${name}, trip ${route.trip} of ${trips.length}` : name;
  }
}
