import { byId, colour, keepPainted, setText } from "./dom";
import { type Bay, describe, type Scene } from "./scene";

const labelHeight = 18;
const doorHeight = 30;
// More flows than this make a haze.
const mostFlows = 150;

/** Draws the dock as two walls of doors with the flows between them, and lets a door be pointed at. */
export function showFloor(scene: Scene): void {
  const canvas = byId<HTMLCanvasElement>("floor");
  const pitch = (): number => Math.min(canvas.clientWidth / scene.columns, 190);
  const centre = (bay: Bay): number => canvas.clientWidth / 2 + (bay.column + 0.5 - scene.columns / 2) * pitch();
  const edge = (bay: Bay): number => (bay.wall === 0 ? labelHeight + doorHeight : canvas.clientHeight - labelHeight - doorHeight);

  function drawFlows(pen: CanvasRenderingContext2D, aisle: number): void {
    const id = scene.focus?.door.id;
    const all = (scene.plan?.transfers ?? []).filter((t) => t.quantity > 0).sort((a, b) => b.quantity - a.quantity);
    const flows = all.filter((t) => id === undefined || t.fromDoor === id || t.toDoor === id).slice(0, mostFlows);
    pen.globalAlpha = id === undefined ? 0.42 : 0.85;
    for (const { fromDoor, toDoor, quantity } of flows) {
      const [from, to] = [scene.bays.get(fromDoor), scene.bays.get(toDoor)];
      if (!from || !to) continue;
      const [x0, y0, x1, y1] = [centre(from), edge(from), centre(to), edge(to)];
      const depth = from.wall === to.wall ? Math.min(0.6 * aisle, 12 + 0.2 * Math.abs(x1 - x0)) : aisle / 2;
      const bend = y0 + (from.wall === 0 ? depth : -depth);
      pen.strokeStyle = to.colour;
      pen.lineWidth = Math.max(0.8, (Math.min(0.4 * pitch(), 13) * quantity) / (all[0]?.quantity ?? 1));
      pen.beginPath();
      pen.moveTo(x0, y0);
      pen.bezierCurveTo(x0, bend, x1, bend, x1, y1);
      pen.stroke();
    }
    pen.globalAlpha = 1;
  }

  function drawDoor(pen: CanvasRenderingContext2D, bay: Bay, ink: Record<"text" | "faint" | "rule" | "inbound" | "bad", string>): void {
    const width = Math.min(pitch() * 0.82, 96);
    const [x, y] = [centre(bay) - width / 2, edge(bay) - (bay.wall === 0 ? doorHeight : 0)];
    const role = bay.origins.length > 0 ? "in" : bay.routes.length > 0 ? "out" : "";
    const { capacity, mode } = bay.door;
    const share = typeof capacity === "number" && capacity > 0 ? bay.load / capacity : undefined;
    const tint = (share ?? 0) > 1 + 1e-9 ? ink.bad : role === "in" ? ink.inbound : role ? bay.colour : ink.rule;
    const filled = doorHeight * Math.min(1, share ?? Number(role !== ""));
    pen.fillStyle = pen.strokeStyle = tint;
    pen.globalAlpha = width > 36 || role === "in" ? 0.35 : 0.85;
    pen.fillRect(x, y + doorHeight - filled, width, filled);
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
      pen.fillText(bay.door.id.slice(0, 24), centre(bay), bay.wall === 0 ? 8 : canvas.clientHeight - 7, Math.max(pitch(), 44) - 4);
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
    const hint = scene.plan ? "Grey doors receive and coloured doors ship. Point at one to light its route." : "";
    setText("caption", scene.focus ? describe(scene.focus) : hint);
  });
  scene.listeners.push(repaint);

  function nearest(wall: number, x: number): Bay | undefined {
    const away = (bay: Bay): number => Math.abs(centre(bay) - x);
    return [...scene.bays.values()].filter((bay) => bay.wall === wall).sort((a, b) => away(a) - away(b))[0];
  }

  canvas.onpointermove = canvas.onpointerdown = (event) => {
    const bay = nearest(Number(event.offsetY > canvas.clientHeight / 2), event.offsetX);
    if (bay !== scene.focus) scene.point(bay);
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
