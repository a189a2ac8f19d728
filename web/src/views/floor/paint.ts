// Draws the dock as two walls of doors, with the flows between them.
import type { Route } from "../../messages";
import { flowsOf } from "../../model/flows";
import type { Bay } from "../../model/scene";
import { keyOf, type Light } from "../../model/things";
import { drawLock, fitted, inks, type Pen } from "../canvas";
import { doorHeight, labelHeight, type Layout } from "./layout";

export interface Marks { light: Light; faulty: Set<string>; locked: string[]; landing?: string }

// More flows than this make a haze.
const mostFlows = 150;

function drawFlows(pen: Pen, at: Layout, { stay, door }: Light): void {
  const { scene, pitch, aisle } = at;
  const all = flowsOf(scene);
  const flows = stay ? flowsOf(scene, stay) : all.filter(({ from, to }) => door === undefined || from.door.id === door || to.door.id === door);
  const thickest = scene.site.timed ? Math.min(0.1 * pitch, 8) : Math.min(0.4 * pitch, 11);
  pen.globalAlpha = door === undefined ? 0.42 : 0.85;
  for (const { from, to, route, quantity } of flows.slice(0, mostFlows)) {
    const [start, end] = [at.part(from), at.part(to, route)];
    const [x0, y0, x1, y1] = [start.x + start.width / 2, at.edge(from), end.x + end.width / 2, at.edge(to)];
    const depth = from.wall === to.wall ? Math.min(0.6 * aisle, from === to ? 16 + 0.12 * Math.abs(x1 - x0) : 12 + 0.2 * Math.abs(x1 - x0)) : aisle / 2;
    const bend = y0 + (from.wall === 0 ? depth : -depth);
    pen.strokeStyle = scene.colourOf(route);
    pen.lineWidth = Math.max(0.8, (thickest * quantity) / (all[0]?.quantity ?? 1));
    pen.beginPath();
    pen.moveTo(x0, y0);
    pen.bezierCurveTo(x0, bend, x1, bend, x1, y1);
    pen.stroke();
  }
  pen.globalAlpha = 1;
}

function drawDoor(pen: Pen, at: Layout, bay: Bay, { light, faulty, locked, landing }: Marks): void {
  const [ink, { scene, doorWidth: width }, { id, capacity, mode }] = [inks(), at, bay.door];
  const [x, y] = [at.centre(bay) - width / 2, at.edge(bay) - (bay.wall === 0 ? doorHeight : 0)];
  const receives = bay.stays.length > bay.routes.length;
  const role = [receives && "in", bay.routes.length > 0 && "out"].filter(Boolean).join(" + ");
  const share = typeof capacity === "number" && capacity > 0 ? (bay.received + bay.shipped) / capacity : undefined;
  const filled = doorHeight * Math.min(1, share ?? 1);
  const fill = (route?: Route): void => {
    const part = at.part(bay, route);
    pen.fillStyle = route ? scene.colourOf(route) : ink.inbound;
    pen.globalAlpha = route && (width <= 36 || light.routes.has(route)) ? 0.8 : 0.35;
    pen.fillRect(part.x, y + doorHeight - filled, part.width, filled);
  };
  if (receives) fill();
  bay.routes.forEach(fill);
  const stress = id === landing ? ink.accent : faulty.has(keyOf({ kind: "door", id })) ? ink.bad : id === light.door ? ink.ink : undefined;
  pen.strokeStyle = stress ?? (role ? ink.inbound : ink.rule);
  pen.globalAlpha = 1;
  pen.lineWidth = stress ? 2 : Math.min(1, width / 8);
  pen.beginPath();
  pen.roundRect(x, y, width, doorHeight, Math.min(3, width / 5));
  pen.stroke();
  if (locked.includes(id)) drawLock(pen, x + (width > 60 ? 9 : width / 2), y + 8, ink.accent);
  if (width > 36 && scene.plan) {
    const use = [role, role && share !== undefined && `${Math.round(100 * share)}%`, mode === "DOOR_MODE_CLOSED" && "closed"].filter(Boolean).join(" ");
    pen.fillStyle = role ? ink.ink : ink.faint;
    pen.fillText(use || "idle", at.centre(bay), y + doorHeight / 2 + 1, width - 4);
  }
  if (bay.column % Math.ceil(44 / at.pitch) === (at.pitch < 44 ? 1 : 0)) {
    const name = fitted(pen, id, Math.max(at.pitch, 44) - 4);
    pen.fillStyle = ink.faint;
    pen.fillText(name, Math.min(at.centre(bay), at.width - pen.measureText(name).width / 2), bay.wall === 0 ? 8 : at.height - 7);
  }
}

export function paintFloor(pen: Pen, at: Layout, marks: Marks): void {
  pen.fillStyle = inks().well;
  pen.fillRect(0, labelHeight + doorHeight, at.width, at.aisle);
  pen.fillStyle = inks().faint;
  if (!at.scene.plan) pen.fillText("The freight between the doors will show here.", at.width / 2, at.height / 2);
  drawFlows(pen, at, marks.light);
  for (const bay of at.scene.bays.values()) drawDoor(pen, at, bay, marks);
}
