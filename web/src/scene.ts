import { counted, hue, short } from "./dom";
import type { Door, Instance, Plan, Route } from "./messages";

/** A door, placed in one of two facing walls, with what the plan has at it. */
export interface Bay {
  door: Door;
  wall: number;
  column: number;
  /** It stays the same from plan to plan, so that the picture is calm. */
  colour: string;
  load: number;
  origins: string[];
  routes: Route[];
}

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
    return { door, wall, column, colour: hue(column + 5 * wall), load: 0, origins: [], routes: [] };
  });
}

/** What the floor and the map both show. */
export class Scene {
  day?: Instance;
  plan?: Plan;
  bays = new Map<string, Bay>();
  columns = 1;
  /** The door that is pointed at, and it with the outbound doors that it feeds. */
  focus?: Bay;
  lit = new Set<string>();
  readonly listeners: (() => void)[] = [];

  setDay(day?: Instance): void {
    const bays = day ? place(day.dock) : [];
    this.day = day;
    this.bays = new Map(bays.map((bay) => [bay.door.id, bay]));
    this.columns = Math.max(1, ...bays.map((bay) => bay.column + 1));
    this.focus = undefined;
    this.setPlan(undefined);
  }

  setPlan(plan?: Plan): void {
    this.plan = plan;
    for (const bay of this.bays.values()) Object.assign(bay, { load: 0, origins: [], routes: [] });
    for (const { door, load, origins } of plan?.inbound ?? []) Object.assign(this.bays.get(door) ?? {}, { load, origins });
    for (const route of plan?.routes ?? []) {
      const bay = this.bays.get(route.door);
      bay?.routes.push(route);
      if (bay) bay.load += route.load;
    }
    this.point(this.focus);
  }

  point(bay?: Bay): void {
    const id = bay?.door.id;
    this.focus = bay;
    this.lit = new Set(id === undefined ? [] : [id, ...(this.plan?.transfers ?? []).filter((t) => t.fromDoor === id).map((t) => t.toDoor)]);
    for (const listener of this.listeners) listener();
  }
}

export function describe({ door, load, origins, routes }: Bay): string {
  const amount = short(load) + (typeof door.capacity === "number" ? ` of ${short(door.capacity)}` : "");
  if (origins.length > 0) return `${door.id} receives ${amount} from ${origins.slice(0, 12).join(", ")}${origins.length > 12 ? " and more" : ""}`;
  if (routes.length === 0) return `${door.id} is ${door.mode === "DOOR_MODE_CLOSED" ? "closed" : "idle"}`;
  const stops = routes.reduce((sum, route) => sum + route.stops.length, 0);
  return `${door.id} ships ${amount} on ${counted(routes.length, "route")} to ${counted(stops, "stop")}`;
}
