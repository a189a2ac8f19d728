// Draws the timetable chart.
import type { Clock } from "../../model/clock";
import type { Scene } from "../../model/scene";
import { arrival, nameOf, overdue, type Stay, truckAt, waits } from "../../model/stays";
import { keyOf, type Light } from "../../model/things";
import type { Truck } from "../../model/trucks";
import { drawLock, fitted, type Inks, inks, type Pen } from "../canvas";
import type { Box, Layout } from "./layout";

/** What the chart shows beside the plan. */
export interface Marks { light: Light; faulty: Set<string>; locked: string[]; now?: number; landing?: Pick<Stay, "door" | "start" | "end"> }

const labelGap = 16;
const dimmed = 0.35;
const mostLinked = 8;

/** The room that the doors' names need, up to a fifth of the chart. */
export function labelsWidth(pen: Pen, ids: string[], width: number): number {
  return labelGap + Math.min(width / 5, Math.ceil(Math.max(...["Yard", ...ids].map((id) => pen.measureText(id).width))));
}

function drawRows(pen: Pen, at: Layout, ink: Inks, scene: Scene, { light: { door: focus }, locked, faulty }: Marks): void {
  const { doors, rowHeight } = at;
  const every = Math.ceil(14 / rowHeight);
  pen.textAlign = "right";
  at.ids.forEach((id, row) => {
    pen.fillStyle = id === focus ? ink.lit : ink.well;
    if (id === focus || row % 2 === 0) pen.fillRect(doors.x, at.top(id), doors.width, rowHeight);
    const bar = at.bar({ door: id, start: 0, end: 0 });
    pen.fillStyle = ink.faint;
    if (scene.bays.get(id)?.door.mode === "DOOR_MODE_CLOSED") {
      for (let x = doors.x; x < doors.x + doors.width; x += 8) pen.fillRect(x, bar.y + bar.height / 2, 3, 1);
    }
    if (locked.includes(id)) drawLock(pen, doors.x - labelGap / 2, bar.y + bar.height / 2, ink.accent);
    pen.fillStyle = faulty.has(keyOf({ kind: "door", id })) ? ink.bad : id === focus ? ink.ink : ink.faint;
    const middle = bar.y + bar.height / 2;
    if (row % every === 0) pen.fillText(fitted(pen, id, doors.x - labelGap), doors.x - labelGap, row === 0 ? Math.max(middle, at.top(id) + 6) : middle);
  });
}

function drawHours(pen: Pen, at: Layout, ink: Inks, clock: Clock): void {
  const { doors, yard, hours } = at;
  const step = clock.roundStep(((hours.to - hours.from) * (pen.measureText(clock.moment(hours.to)).width + 24)) / doors.width);
  const bottom = doors.y + doors.height;
  pen.textAlign = "center";
  for (let k = 0; k <= (hours.to - hours.from) / step + 1e-9; k++) {
    const time = step * (k + Math.ceil(hours.from / step - 1e-9));
    const [x, label] = [Math.round(at.x(time)), clock.moment(time)];
    pen.fillStyle = ink.rule;
    pen.fillRect(x, yard.y, 1, bottom - yard.y);
    if (x + pen.measureText(label).width / 2 > doors.x + doors.width) continue;
    pen.fillStyle = ink.faint;
    pen.fillText(label, x, yard.y - 9);
  }
  pen.fillStyle = ink.rule;
  for (const y of [doors.y, bottom]) pen.fillRect(doors.x, Math.round(y), doors.width, 1);
}

/** How many suppliers wait, over time. Where rows are thin, this is what shows the queues. */
function drawYard(pen: Pen, at: Layout, ink: Inks, waiting: Stay[]): void {
  const changes = waiting.flatMap((stay) => [{ time: arrival(stay), by: 1 }, { time: stay.start, by: -1 }]);
  let count = 0;
  const steps = changes.sort((a, b) => a.time - b.time || a.by - b.by).map(({ time, by }) => ({ x: at.x(time), before: count, after: (count += by) }));
  const most = steps.reduce((high, step) => Math.max(high, step.after), 0);
  const y = (trucks: number): number => at.doors.y - ((at.yard.height - 5) * trucks) / Math.max(most, 3);
  pen.beginPath();
  for (const { x, before, after } of steps) {
    pen.lineTo(x, y(before));
    pen.lineTo(x, y(after));
  }
  pen.fillStyle = ink.wait;
  pen.globalAlpha = 0.45;
  pen.fill();
  pen.globalAlpha = 1;
  pen.fillStyle = ink.faint;
  pen.textAlign = "right";
  pen.fillText("Yard", at.yard.x - labelGap, at.yard.y + at.yard.height / 2);
  pen.strokeStyle = ink.card;
  pen.lineWidth = 4;
  const note = [most > 0 ? `longest queue: ${most}` : "no supplier waits", at.yard.x + at.yard.width - 4, at.yard.y + 9] as const;
  pen.strokeText(...note);
  pen.fillText(...note);
}

/** A line from each supplier's arrival to its bar. Those that overlap at a door are drawn one above another. */
function drawWaits(pen: Pen, at: Layout, ink: Inks, waiting: Stay[], alpha: (stay: Stay) => number): void {
  const roomy = at.rowHeight >= 24;
  const lanes = Math.max(1, Math.floor((0.28 * at.rowHeight) / 4));
  const takenUntil = new Map<string, number[]>();
  pen.strokeStyle = pen.fillStyle = ink.wait;
  pen.lineWidth = roomy ? 1.5 : Math.min(1.25, at.rowHeight / 4);
  for (const stay of waiting) {
    const taken = takenUntil.get(stay.door) ?? Array<number>(lanes).fill(-Infinity);
    const free = taken.findIndex((time) => time < arrival(stay));
    const lane = free >= 0 ? free : taken.indexOf(Math.min(...taken));
    takenUntil.set(stay.door, taken.fill(stay.start, lane, lane + 1));
    const [from, bar] = [at.x(arrival(stay)), at.bar(stay)];
    const y = bar.y - (roomy ? 3.5 + 4 * lane : 0.16 * at.rowHeight);
    pen.globalAlpha = alpha(stay);
    pen.beginPath();
    pen.moveTo(from, y);
    pen.lineTo(bar.x, y);
    pen.lineTo(bar.x, bar.y);
    pen.stroke();
    pen.beginPath();
    if (roomy) pen.arc(from, y, 2.25, 0, 2 * Math.PI);
    pen.fill();
  }
}

/** A loading ends in a point, so that it differs from an unloading in shape as well as colour. */
function outline(pen: Pen, { x, y, width, height }: Box, pointed: boolean): void {
  const point = pointed ? Math.min(height / 3, width / 3, 7) : 0;
  pen.beginPath();
  pen.moveTo(x, y);
  pen.lineTo(x + width - point, y);
  pen.lineTo(x + width, y + height / 2);
  pen.lineTo(x + width - point, y + height);
  pen.lineTo(x, y + height);
  pen.closePath();
}

/** A dashed line from each of a truck's loadings to its next. Of many trucks, only the one that is pointed at has it. */
function drawTrips(pen: Pen, at: Layout, scene: Scene, alpha: (stay: Stay) => number, lit?: Truck): void {
  const few = scene.trucks.all.filter((truck) => truck.trips.length > 1).length <= mostLinked;
  const last = new Map<Truck, Box>();
  pen.lineWidth = 1.25;
  pen.setLineDash([4, 3]);
  for (const stay of scene.stays) {
    if (!stay.truck || !stay.route || !(few || stay.truck === lit)) continue;
    const [from, to] = [last.get(stay.truck), at.bar(stay)];
    last.set(stay.truck, to);
    if (!from) continue;
    const [x0, y0, y1] = [from.x + from.width, from.y + from.height / 2, to.y + to.height / 2];
    const dip = y0 === y1 ? from.height / 2 : 0;
    pen.strokeStyle = inks().faint;
    pen.globalAlpha = alpha(stay);
    pen.beginPath();
    pen.moveTo(x0, y0);
    pen.bezierCurveTo((x0 + to.x) / 2, y0 + dip, (x0 + to.x) / 2, y1 + dip, to.x, y1);
    pen.stroke();
  }
  pen.setLineDash([]);
}

/** Its name and, under that, its times or which trip it is. Where a route's name is cut short, its id stays. */
function label(pen: Pen, stay: Stay, { x, y, width, height }: Box, clock: Clock): void {
  const { route, truck, start, end } = stay;
  const room = width - (route ? 10 : 7);
  const fitting = (...texts: string[]): string => texts.find((text) => pen.measureText(text).width <= room) ?? "";
  const trip = truck && truck.trips.length > 1 ? [`${truck.name}, trip ${route?.trip}`, `#${route?.truck}, trip ${route?.trip}`] : [];
  const name = route ? fitting(nameOf(stay), route.id) : fitted(pen, nameOf(stay), room, 3);
  const lines = [name, height >= 26 ? fitting(...trip, clock.span(start, end), clock.moment(start)) : ""].filter(Boolean);
  lines.forEach((line, i) => pen.fillText(line, x + 4, y + height / 2 + 0.5 + 12 * (i - (lines.length - 1) / 2)));
}

/** Shades the past. */
function drawNow(pen: Pen, at: Layout, ink: Inks, now: number): void {
  const { doors, yard } = at;
  const [x, height] = [Math.min(at.x(now), doors.x + doors.width), yard.height + doors.height];
  if (x < doors.x) return;
  pen.fillStyle = ink.accent;
  pen.globalAlpha = 0.07;
  pen.fillRect(doors.x, yard.y, x - doors.x, height);
  pen.globalAlpha = 1;
  pen.fillRect(x - 1, yard.y, 2, height);
  pen.textAlign = "left";
  pen.fillText("now", x + 5, yard.y + 9);
}

export function paintTimetable(pen: Pen, at: Layout, scene: Scene, marks: Marks): void {
  const [ink, { clock }, { light, faulty, now, landing }] = [inks(), scene.site, marks];
  drawRows(pen, at, ink, scene, marks);
  pen.clearRect(0, 0, at.doors.x + at.doors.width + 1, at.doors.y);
  drawHours(pen, at, ink, clock);
  const waiting = scene.stays.filter(waits);
  drawYard(pen, at, ink, waiting);
  if (now !== undefined) drawNow(pen, at, ink, now);
  pen.beginPath();
  pen.rect(0, at.doors.y, at.doors.x + at.doors.width + 1, at.doors.height + 2);
  pen.clip();

  const alpha = (stay: Stay): number => (light.stays.size === 0 || light.thing?.kind === "door" || light.stays.has(stay) ? 1 : dimmed);
  drawWaits(pen, at, ink, waiting, alpha);
  drawTrips(pen, at, scene, alpha, light.stay?.truck);
  pen.textAlign = "left";
  for (const stay of [...scene.stays.filter((other) => other !== light.stay), ...(light.stay ? [light.stay] : [])]) {
    const bar = at.bar(stay);
    const [labelled, own, broken] = [bar.height >= 12, stay === light.stay, overdue(stay) || faulty.has(keyOf(truckAt(stay)))];
    const tint = stay.route ? scene.colourOf(stay.route) : broken ? ink.bad : ink.inbound;
    outline(pen, bar, stay.route !== undefined);
    pen.fillStyle = ink.card;
    pen.globalAlpha = 1;
    pen.fill();
    pen.fillStyle = tint;
    pen.globalAlpha = alpha(stay) * (stay.route ? (labelled ? 0.45 : 1) : labelled ? 0.22 : 0.5);
    pen.fill();
    pen.globalAlpha = broken ? 1 : alpha(stay);
    pen.strokeStyle = broken ? ink.bad : own ? ink.ink : tint;
    pen.lineWidth = own || broken ? 2 : 1;
    if (labelled || own || broken) pen.stroke();
    pen.fillStyle = ink.ink;
    if (labelled) label(pen, stay, bar, clock);
  }
  pen.globalAlpha = 1;
  if (!landing) return;
  outline(pen, at.bar(landing), false);
  pen.strokeStyle = ink.accent;
  pen.lineWidth = 2;
  pen.setLineDash([5, 3]);
  pen.stroke();
}
