// What follows from a day alone, and so holds for all its plans.
import type { Door, Instance } from "../messages";
import { Clock } from "./clock";
import { Geography } from "./geography";
import { Places } from "./places";
import { Visits } from "./visits";

/** A door, placed in one of two facing walls. */
export interface Placed { door: Door; wall: number; column: number }

const spread = (values: number[]): number => new Set(values).size;

function inWalls(dock: Instance["dock"]): Placed[] {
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
    return { door, wall, column };
  });
}

export class Site {
  readonly timed: boolean;
  readonly clock: Clock;
  readonly places: Places;
  readonly visits: Visits;
  readonly geography: Geography;
  readonly doors: Placed[];
  readonly columns: number;

  constructor(readonly day?: Instance) {
    this.timed = day?.dock.timetable !== undefined;
    this.clock = new Clock(day?.timeUnit);
    this.places = new Places(day);
    this.visits = new Visits(this.clock, day);
    this.geography = new Geography(day);
    this.doors = day ? inWalls(day.dock) : [];
    this.columns = Math.max(1, ...this.doors.map((door) => door.column + 1));
  }
}
