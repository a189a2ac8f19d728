// Draws the timetable chart.
import type { Clock } from "../clock";
import { colour, fitted } from "../dom";
import type { Scene } from "../scene";
import { arrival, nameOf, overdue, type Stay, waits } from "../stays";
import type { Truck } from "../trucks";
import type { Box, Layout } from "./layout";

type Pen = CanvasRenderingContext2D;

const inks = ["ink", "faint", "rule", "well", "card", "inbound", "wait", "bad"] as const;
type Inks = Record<(typeof inks)[number], string>;

const labelGap = 8;
const dimmed = 0.25;
const mostLinked = 8;

/** The room that the doors' names need, up to a fifth of the chart. */
export function labelsWidth(pen: Pen, ids: string[], width: number): number {
  return labelGap + Math.min(width / 5, Math.ceil(Math.max(...["Yard", ...ids].map((id) => pen.measureText(id).width))));
}

function drawRows(pen: Pen, at: Layout, ink: Inks, focus?: string): void {
  const { doors, yard, rowHeight } = at;
  const every = Math.ceil(14 / rowHeight);
  pen.textAlign = "right";
  at.ids.forEach((id, row) => {
    pen.fillStyle = id === focus ? ink.rule : ink.well;
    if (id === focus || row % 2 === 0) pen.fillRect(doors.x, at.top(id), doors.width, rowHeight);
    pen.fillStyle = id === focus ? ink.ink : ink.faint;
    const bar = at.bar({ door: id, start: 0, end: 0 });
    if (row % every === 0) pen.fillText(fitted(pen, id, doors.x - labelGap), doors.x - labelGap, bar.y + bar.height / 2);
  });
  pen.fillStyle = ink.faint;
  pen.fillText("Yard", yard.x - labelGap, yard.y + yard.height / 2);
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
    for (const y of [yard.y - 9, bottom + 12]) pen.fillText(label, x, y);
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

/** A truck with several trips goes by its own name. Where that is cut short, its number stays. */
function tripLabel(pen: Pen, { truck, route }: Stay, room: number, tall: boolean): string[] | undefined {
  if (!truck || !route || truck.trips.length < 2) return undefined;
  const fitting = (...texts: string[]): string => texts.find((text) => pen.measureText(text).width <= room) ?? "";
  const [trip, number] = [`trip ${route.trip}`, `#${route.truck}`];
  if (!tall) return [fitting(`${truck.name}, ${trip}`, truck.name, number)];
  return [fitting(truck.name, number), fitting(trip, `${route.trip}/${truck.trips.length}`)];
}

/** A dashed line from each of a truck's loadings to its next. Of many trucks, only the one that is pointed at has it. */
function drawTrips(pen: Pen, at: Layout, scene: Scene, alpha: (stay: Stay) => number): void {
  const few = scene.trucks.all.filter((truck) => truck.trips.length > 1).length <= mostLinked;
  const last = new Map<Truck, Box>();
  pen.lineWidth = 1.25;
  pen.setLineDash([4, 3]);
  for (const stay of scene.stays) {
    if (!stay.truck || !stay.route || !(few || stay.truck === scene.truck?.truck)) continue;
    const [from, to] = [last.get(stay.truck), at.bar(stay)];
    last.set(stay.truck, to);
    if (!from) continue;
    const [x0, y0, y1] = [from.x + from.width, from.y + from.height / 2, to.y + to.height / 2];
    const dip = y0 === y1 ? from.height / 2 : 0;
    pen.strokeStyle = scene.colourOf(stay.route);
    pen.globalAlpha = alpha(stay);
    pen.beginPath();
    pen.moveTo(x0, y0);
    pen.bezierCurveTo((x0 + to.x) / 2, y0 + dip, (x0 + to.x) / 2, y1 + dip, to.x, y1);
    pen.stroke();
  }
  pen.setLineDash([]);
}

function label(pen: Pen, stay: Stay, { x, y, width, height }: Box, clock: Clock): void {
  const room = width - (stay.route ? 10 : 7);
  const times = [clock.span(stay.start, stay.end), clock.moment(stay.start)].find((text) => pen.measureText(text).width <= room);
  const trip = tripLabel(pen, stay, room, height >= 26);
  const lines = (trip ?? [fitted(pen, nameOf(stay), room, stay.route ? 6 : 3), height >= 26 ? times : ""]).filter((line) => line);
  lines.forEach((line = "", i) => pen.fillText(line, x + 4, y + height / 2 + 0.5 + 13 * (i - (lines.length - 1) / 2)));
}

export function paintTimetable(pen: Pen, at: Layout, scene: Scene): void {
  const ink = Object.fromEntries(inks.map((name) => [name, colour(name)])) as Inks;
  drawRows(pen, at, ink, scene.focus?.door.id);
  drawHours(pen, at, ink, scene.clock);
  const waiting = scene.stays.filter(waits);
  drawYard(pen, at, ink, waiting);

  const { truck } = scene;
  const alpha = (stay: Stay): number => (!truck || stay === truck || (stay.truck && stay.truck === truck.truck) || truck.partners.has(stay) ? 1 : dimmed);
  drawWaits(pen, at, ink, waiting, alpha);
  drawTrips(pen, at, scene, alpha);
  pen.textAlign = "left";
  for (const stay of scene.stays) {
    const bar = at.bar(stay);
    const labelled = bar.height >= 12;
    const tint = overdue(stay) ? ink.bad : stay.route ? scene.colourOf(stay.route) : ink.inbound;
    outline(pen, bar, stay.route !== undefined);
    pen.fillStyle = ink.card;
    pen.globalAlpha = 1;
    pen.fill();
    pen.fillStyle = tint;
    pen.globalAlpha = alpha(stay) * (stay.route ? (labelled ? 0.45 : 1) : labelled ? 0.22 : 0.5);
    pen.fill();
    pen.globalAlpha = alpha(stay);
    pen.strokeStyle = stay === truck ? ink.ink : tint;
    pen.lineWidth = stay === truck ? 2 : 1;
    if (labelled || stay === truck) pen.stroke();
    pen.fillStyle = ink.ink;
    if (labelled) label(pen, stay, bar, scene.clock);
  }
}
