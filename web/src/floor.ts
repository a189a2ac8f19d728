import { byId, colour, keepPainted, setText } from "./dom";
import { flowsOf } from "./flows";
import type { Route } from "./messages";
import { type Bay, describe, type Scene } from "./scene";

const labelHeight = 18;
const doorHeight = 30;
// More flows than this make a haze.
const mostFlows = 150;

const hints = {
  untimed: "Grey doors receive and coloured doors ship. Point at one to light its route.",
  timed: "Freight goes from a door's grey part to its truck's colour, at that door or another.",
};

function roleOf({ origins, routes }: Bay): string {
  return [origins.length > 0 && "in", routes.length > 0 && "out"].filter(Boolean).join(" + ");
}

/** Draws the dock as two walls of doors with the flows between them, and lets a door be pointed at. */
export function showFloor(scene: Scene): void {
  const canvas = byId<HTMLCanvasElement>("floor");
  const pitch = (): number => Math.min(canvas.clientWidth / scene.columns, scene.timed ? 340 : 190);
  const centre = (bay: Bay): number => canvas.clientWidth / 2 + (bay.column + 0.5 - scene.columns / 2) * pitch();
  const edge = (bay: Bay): number => (bay.wall === 0 ? labelHeight + doorHeight : canvas.clientHeight - labelHeight - doorHeight);

  const doorWidth = (): number => Math.min(pitch() * 0.82, scene.timed ? 250 : 96);

  /** On a timed day a door's width is shared by quantity: first what it receives, then each of its routes. */
  function part(bay: Bay, route?: Route): { x: number; width: number } {
    const [x, total] = [centre(bay) - doorWidth() / 2, bay.received + bay.shipped];
    if (!scene.timed || total === 0) return { x, width: doorWidth() };
    const before = route ? bay.routes.slice(0, bay.routes.indexOf(route)).reduce((sum, r) => sum + r.load, bay.received) : 0;
    return { x: x + (doorWidth() * before) / total, width: (doorWidth() * (route?.load ?? bay.received)) / total };
  }

  function drawFlows(pen: CanvasRenderingContext2D, aisle: number): void {
    const { focus, truck } = scene;
    const all = flowsOf(scene);
    const flows = truck ? flowsOf(scene, truck) : all.filter((flow) => !focus || flow.from === focus || flow.to === focus);
    const thickest = scene.timed ? Math.min(0.1 * pitch(), 9) : Math.min(0.4 * pitch(), 13);
    pen.globalAlpha = focus ? 0.85 : 0.42;
    for (const { from, to, route, quantity } of flows.slice(0, mostFlows)) {
      const [start, end] = [part(from), part(to, route)];
      const [x0, y0, x1, y1] = [start.x + start.width / 2, edge(from), end.x + end.width / 2, edge(to)];
      const depth = from.wall === to.wall ? Math.min(0.6 * aisle, from === to ? 16 + 0.12 * Math.abs(x1 - x0) : 12 + 0.2 * Math.abs(x1 - x0)) : aisle / 2;
      const bend = y0 + (from.wall === 0 ? depth : -depth);
      pen.strokeStyle = route ? scene.colourOf(route) : to.colour;
      pen.lineWidth = Math.max(0.8, (thickest * quantity) / (all[0]?.quantity ?? 1));
      pen.beginPath();
      pen.moveTo(x0, y0);
      pen.bezierCurveTo(x0, bend, x1, bend, x1, y1);
      pen.stroke();
    }
    pen.globalAlpha = 1;
  }

  function drawDoor(pen: CanvasRenderingContext2D, bay: Bay, ink: Record<"text" | "faint" | "rule" | "inbound" | "bad", string>): void {
    const width = doorWidth();
    const [x, y] = [centre(bay) - width / 2, edge(bay) - (bay.wall === 0 ? doorHeight : 0)];
    const role = roleOf(bay);
    const { capacity, mode } = bay.door;
    const share = typeof capacity === "number" && capacity > 0 ? (bay.received + bay.shipped) / capacity : undefined;
    const overfull = (share ?? 0) > 1 + 1e-9;
    const filled = doorHeight * Math.min(1, share ?? Number(role !== ""));
    const fill = (route?: Route): void => {
      const { x, width: partWidth } = part(bay, route);
      pen.fillStyle = overfull ? ink.bad : route ? scene.colourOf(route) : ink.inbound;
      pen.globalAlpha = width > 36 || !route ? 0.35 : 0.85;
      pen.fillRect(x, y + doorHeight - filled, partWidth, filled);
    };
    if (bay.origins.length > 0) fill();
    for (const route of bay.routes.slice(0, scene.timed ? undefined : 1)) fill(route);
    pen.strokeStyle = overfull ? ink.bad : !role ? ink.rule : role === "in" || scene.timed ? ink.inbound : bay.colour;
    pen.globalAlpha = 1;
    pen.lineWidth = bay === scene.focus ? 2 : Math.min(1, width / 8);
    if (bay === scene.focus) pen.strokeStyle = ink.text;
    pen.beginPath();
    pen.roundRect(x, y, width, doorHeight, Math.min(3, width / 5));
    pen.stroke();
    if (width > 36 && scene.plan) {
      const unused = mode === "DOOR_MODE_CLOSED" ? "closed" : "idle";
      pen.fillStyle = role ? ink.text : ink.faint;
      pen.fillText(role ? `${role} ${share === undefined ? "" : `${Math.round(100 * share)}%`}` : unused, centre(bay), y + doorHeight / 2 + 1, width - 4);
    }
    if (bay.column % Math.ceil(44 / pitch()) === (pitch() < 44 ? 1 : 0)) {
      pen.fillStyle = ink.faint;
      const [name, room] = [bay.door.id.slice(0, 24), Math.max(pitch(), 44) - 4];
      const lastCentre = canvas.clientWidth - Math.min(pen.measureText(name).width, room) / 2;
      pen.fillText(name, Math.min(centre(bay), lastCentre), bay.wall === 0 ? 8 : canvas.clientHeight - 7, room);
    }
  }

  const repaint = keepPainted(canvas, (pen, width, height) => {
    const aisle = height - 2 * (labelHeight + doorHeight);
    pen.fillStyle = colour("well");
    pen.fillRect(0, labelHeight + doorHeight, width, aisle);
    pen.fillStyle = colour("faint");
    if (!scene.plan) pen.fillText("The freight between the doors will show here.", width / 2, height / 2);
    drawFlows(pen, aisle);
    const ink = { text: colour("ink"), faint: colour("faint"), rule: colour("rule"), inbound: colour("inbound"), bad: colour("bad") };
    for (const bay of scene.bays.values()) drawDoor(pen, bay, ink);
    const hint = scene.plan ? hints[scene.timed ? "timed" : "untimed"] : "";
    setText("caption", scene.focus ? describe(scene.focus, scene) : hint);
  });
  scene.listeners.push(repaint);

  function nearest(wall: number, x: number): Bay | undefined {
    const away = (bay: Bay): number => Math.abs(centre(bay) - x);
    return [...scene.bays.values()].filter((bay) => bay.wall === wall).sort((a, b) => away(a) - away(b))[0];
  }

  canvas.onpointermove = canvas.onpointerdown = (event) => {
    const bay = nearest(Number(event.offsetY > canvas.clientHeight / 2), event.offsetX);
    if (bay !== scene.focus || scene.truck) scene.point(bay);
  };
  canvas.onpointerleave = (event) => event.pointerType !== "touch" && scene.point(undefined);
  canvas.onblur = () => scene.point(undefined);
  canvas.onfocus = () => scene.point(scene.focus ?? nearest(0, 0) ?? nearest(1, 0));
  canvas.onkeydown = (event) => {
    const at = scene.focus ?? nearest(0, 0) ?? nearest(1, 0);
    if (!at || !event.key.startsWith("Arrow")) return;
    event.preventDefault();
    const wall = [...scene.bays.values()].filter((bay) => bay.wall === at.wall);
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    scene.point((step ? wall[wall.indexOf(at) + step] : nearest(Number(event.key === "ArrowDown"), centre(at))) ?? at);
  };
}
