// Where things are in the timetable chart.
import type { Clock } from "../../model/clock";
import { arrival, type Stay } from "../../model/stays";

/** The times at the chart's two edges. */
export interface Hours { from: number; to: number }

/** Keeps the hours while the trucks fit in them and fill most of them, so that the axis holds still as plans change. */
export function steadyHours(stays: Stay[], clock: Clock, former?: Hours): Hours | undefined {
  if (stays.length === 0) return former;
  const first = stays.reduce((time, stay) => Math.min(time, stay.start, arrival(stay)), Infinity);
  const last = stays.reduce((time, stay) => Math.max(time, stay.end), 0);
  const step = clock.roundStep((last - first || 1) / 16);
  const fresh = { from: step * Math.floor(first / step), to: step * Math.ceil(last / step + 0.5) };
  if (!former || fresh.to - fresh.from < 0.6 * (former.to - former.from)) return fresh;
  return { from: first < former.from ? fresh.from : former.from, to: last > former.to ? fresh.to : former.to };
}

const axisHeight = 20;
const yardHeight = 28;

/** Rows get thinner as doors get more, so that a large dock still leaves room for the map. */
const rowsHeight = (doors: number): number => Math.min(42 * doors, 300 + doors, 700);

/** A row of this height has room for names. */
const largeRow = 22;

/** How much taller the rows would be in all if they were large. */
export const overflow = (doors: number): number => Math.max(0, largeRow * doors - rowsHeight(doors));

export const chartHeight = (doors: number): number => axisHeight + yardHeight + rowsHeight(doors) + 2;

export interface Box { x: number; y: number; width: number; height: number }

export class Layout {
  /** The suppliers that wait are counted in a row above the doors. */
  readonly yard: Box;
  readonly doors: Box;
  readonly rowHeight: number;
  private readonly rows: Map<string, number>;

  /** With a scroll, the rows are large and slide under the hours. */
  constructor(readonly ids: string[], readonly hours: Hours, left: number, width: number, private readonly scroll?: number) {
    this.yard = { x: left, y: axisHeight, width: Math.max(1, width - left - 1), height: yardHeight };
    this.doors = { ...this.yard, y: axisHeight + yardHeight, height: rowsHeight(ids.length) };
    this.rowHeight = (this.doors.height + (scroll === undefined ? 0 : overflow(ids.length))) / ids.length;
    this.rows = new Map(ids.map((id, row) => [id, row]));
  }

  x(time: number): number {
    return this.doors.x + (this.doors.width * (time - this.hours.from)) / (this.hours.to - this.hours.from);
  }

  timeAt(x: number): number {
    return this.hours.from + ((x - this.doors.x) * (this.hours.to - this.hours.from)) / this.doors.width;
  }

  top(door: string): number {
    return this.doors.y + this.rowHeight * (this.rows.get(door) ?? 0) - (this.scroll ?? 0);
  }

  doorAt(y: number): string | undefined {
    return y < this.doors.y ? undefined : this.ids[Math.floor((y - this.doors.y + (this.scroll ?? 0)) / this.rowHeight)];
  }

  /** The top of a row is left for the lines of waiting. A stay of no length still shows. */
  bar({ door, start, end }: Pick<Stay, "door" | "start" | "end">): Box {
    const x = this.x(start);
    return { x, y: this.top(door) + 0.28 * this.rowHeight, width: Math.max(2, this.x(end) - x), height: 0.65 * this.rowHeight };
  }
}
