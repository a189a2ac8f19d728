import type { Plan, Route } from "../messages";
import { inOrder } from "../words";
import { colourRoutes, type Painted } from "./colours";
import type { Placed, Site } from "./site";
import { type Stay, staysOf } from "./stays";
import type { Thing } from "./things";
import { Trucks } from "./trucks";

/** A door, with what the plan has at it. */
export interface Bay extends Placed {
  received: number;
  shipped: number;
  routes: Route[];
  /** Its trucks, the suppliers' and ours, in order of time. */
  stays: Stay[];
}

/** A plan as the timetable, the floor, the map and the table all show it. */
export class Scene {
  readonly trucks: Trucks;
  /** In the order of their ids. */
  readonly routes: Route[];
  readonly stays: Stay[];
  readonly bays: Map<string, Bay>;
  readonly painted: Painted = new Map();
  private readonly colours: Map<Route, string>;
  private readonly unloadings = new Map<string, Stay>();
  private readonly loadings = new Map<string, Stay>();
  private readonly callers = new Map<string, Route[]>();

  constructor(readonly site: Site, readonly plan?: Plan, former: Painted = new Map()) {
    this.trucks = new Trucks(site.day, plan);
    this.routes = plan?.routes.toSorted((a, b) => inOrder(a.id, b.id)) ?? [];
    this.stays = site.day && plan ? staysOf(site.day, plan, site.places, this.trucks) : [];
    this.bays = new Map(site.doors.map((placed) => [placed.door.id, { ...placed, received: 0, shipped: 0, routes: [], stays: [] }]));
    for (const stay of this.stays) this.enter(stay);
    const atDoors = [0, 1].flatMap((wall) => [...this.bays.values()].flatMap((bay) => (bay.wall === wall ? bay.routes : [])));
    this.colours = colourRoutes(this.routes, site.geography, atDoors, former);
    for (const [route, colour] of this.colours) for (const stop of route.stops) this.painted.set(stop.destination, colour);
  }

  private enter(stay: Stay): void {
    const { origin, route } = stay;
    if (origin) this.unloadings.set(origin.id, stay);
    if (route) this.loadings.set(route.id, stay);
    if (route) for (const { destination } of route.stops) this.callers.set(destination, [...this.routesTo(destination), route]);
    const bay = this.bays.get(stay.door);
    if (!bay) return;
    bay.stays.push(stay);
    bay[route ? "shipped" : "received"] += stay.load;
    if (route) bay.routes.push(route);
  }

  colourOf(route: Route): string {
    return this.colours.get(route) ?? "";
  }

  routesTo(store: string): Route[] {
    return this.callers.get(store) ?? [];
  }

  /** The stay of a truck, or of the one that calls at a store. */
  stayOf(thing?: Thing): Stay | undefined {
    if (!thing || thing.kind === "door") return undefined;
    if (thing.kind !== "store") return (thing.kind === "origin" ? this.unloadings : this.loadings).get(thing.id);
    const routes = this.routesTo(thing.id);
    const route = routes.find(({ id }) => id === thing.route) ?? routes[0];
    return route && this.loadings.get(route.id);
  }

  has(thing: Thing): boolean {
    return thing.kind === "route" ? this.loadings.has(thing.id) : this.site.places.has[thing.kind].has(thing.id);
  }
}
