import { Clock } from "./clock";
import { colourTrucks } from "./colours";
import { counted, hue, listed, short } from "./dom";
import type { Door, Instance, Plan, Route } from "./messages";
import { called, Places } from "./places";
import { type Stay, staysOf } from "./stays";
import { type Truck, Trucks } from "./trucks";
import { Visits } from "./visits";

/** A door, placed in one of two facing walls, with what the plan has at it. */
export interface Bay {
  door: Door;
  wall: number;
  column: number;
  /** It stays the same from plan to plan, so that the picture is calm. */
  colour: string;
  received: number;
  shipped: number;
  /** As people call them. */
  origins: string[];
  routes: Route[];
  /** On a timed day, its trucks in order of time. */
  stays: Stay[];
}

const unused = (): Omit<Bay, "door" | "wall" | "column" | "colour"> => ({ received: 0, shipped: 0, origins: [], routes: [], stays: [] });

const spread = (values: number[]): number => new Set(values).size;

function place(dock: Instance["dock"]): Bay[] {
  const xs = dock.doors.map((d) => d.position?.x ?? 0);
  const ys = dock.doors.map((d) => d.position?.y ?? 0);
  const [along, across] = spread(ys) > spread(xs) ? [ys, xs] : [xs, ys];
  const middle = (Math.min(...across) + Math.max(...across)) / 2;
  const counts = [0, 0];
  const ordered = dock.doors.map((door, i) => {
    const far = dock.floor ? (across[i] ?? 0) > middle : 2 * i >= dock.doors.length;
    const wall = Number(door.side === "SIDE_UNSPECIFIED" ? far : door.side === "SIDE_RIGHT");
    counts[wall] = (counts[wall] ?? 0) + 1;
    return { door, wall, at: (dock.floor ? along[i] : dock.iShape ? door.slot : counts[wall]) ?? 0 };
  });
  const next = [0, 0];
  return ordered.sort((a, b) => a.at - b.at).map(({ door, wall }) => {
    const column = Math.max(next[wall] ?? 0, (next[1 - wall] ?? 0) - 1);
    next[wall] = column + 1;
    return { door, wall, column, colour: hue(column + 5 * wall), ...unused() };
  });
}

/** What the timetable, the floor and the map all show. */
export class Scene {
  day?: Instance;
  plan?: Plan;
  timed = false;
  clock = new Clock();
  places = new Places();
  visits = new Visits(this.clock);
  trucks = new Trucks();
  bays = new Map<string, Bay>();
  columns = 1;
  stays: Stay[] = [];
  /** The door that is pointed at and, if one of its trucks is, that truck's turn at it. */
  focus?: Bay;
  turn?: number;
  /** The routes that leave from what is pointed at, or that it feeds. */
  lit = new Set<Route>();
  readonly listeners: (() => void)[] = [];
  private colours = new Map<Truck, string>();

  get truck(): Stay | undefined {
    return this.focus?.stays[this.turn ?? -1];
  }

  colourOf(route: Route): string {
    const truck = this.trucks.of(route);
    return (truck && this.colours.get(truck)) ?? this.bays.get(route.door)?.colour ?? "";
  }

  setDay(day?: Instance): void {
    const bays = day ? place(day.dock) : [];
    this.day = day;
    this.timed = day?.dock.timetable !== undefined;
    this.clock = new Clock(day?.timeUnit);
    this.places = new Places(day);
    this.visits = new Visits(this.clock, day);
    this.bays = new Map(bays.map((bay) => [bay.door.id, bay]));
    this.columns = Math.max(1, ...bays.map((bay) => bay.column + 1));
    this.focus = undefined;
    this.setPlan(undefined);
  }

  setPlan(plan?: Plan): void {
    this.plan = plan;
    this.trucks = new Trucks(this.day, plan);
    this.stays = this.timed && this.day && plan ? staysOf(this.day, plan, this.places, this.trucks) : [];
    this.colours = colourTrucks(this.timed ? this.trucks.all : [], this.colours);
    for (const bay of this.bays.values()) Object.assign(bay, unused());
    for (const { door, load, origins } of plan?.inbound ?? []) {
      Object.assign(this.bays.get(door) ?? {}, { received: load, origins: origins.map((id) => called(this.places.origin(id))) });
    }
    for (const route of plan?.routes ?? []) {
      const bay = this.bays.get(route.door);
      bay?.routes.push(route);
      if (bay) bay.shipped += route.load;
    }
    for (const stay of this.stays) this.bays.get(stay.door)?.stays.push(stay);
    this.point(this.focus, this.turn);
  }

  point(bay?: Bay, turn?: number): void {
    this.focus = bay;
    this.turn = turn;
    this.lit = new Set(bay ? this.routesOf(bay) : []);
    for (const listener of this.listeners) listener();
  }

  private routesOf(bay: Bay): Route[] {
    if (this.timed) {
      const stays = this.truck ? [this.truck] : bay.stays;
      return stays.flatMap((stay) => stay.route ?? [...stay.partners.keys()].flatMap((fed) => fed.route ?? []));
    }
    const fed = this.plan?.transfers.filter((t) => t.fromDoor === bay.door.id) ?? [];
    return [...bay.routes, ...fed.flatMap((t) => this.bays.get(t.toDoor)?.routes ?? [])];
  }
}

export function describe({ door, received, shipped, origins, routes }: Bay, { plan, trucks }: Scene): string {
  const capacity = typeof door.capacity === "number" ? ` of ${short(door.capacity)}` : "";
  const stops = routes.reduce((sum, route) => sum + route.stops.length, 0);
  const names = routes.map((route) => trucks.nameTrip(route)).filter(Boolean);
  const trips = `on ${counted(routes.length, "route")} to ${counted(stops, "stop")}${names.length > 0 && names.length <= 3 ? ` (${names.join("; ")})` : ""}`;
  if (origins.length === 0 && routes.length === 0) return `${door.id} is ${door.mode === "DOOR_MODE_CLOSED" ? "closed" : "idle"}`;
  if (routes.length === 0) return `${door.id} receives ${short(received)}${capacity} from ${listed(origins, 12)}`;
  if (origins.length === 0) return `${door.id} ships ${short(shipped)}${capacity} ${trips}`;
  const kept = plan?.transfers.find((t) => t.fromDoor === door.id && t.toDoor === door.id)?.quantity ?? 0;
  const together = capacity && `, together ${short(received + shipped)}${capacity}`;
  const both = `${door.id} receives ${short(received)} from ${counted(origins.length, "supplier")} and ships ${short(shipped)} ${trips}${together}`;
  return kept > 0 ? `${both}; ${short(kept)} come in and leave by it` : both;
}
