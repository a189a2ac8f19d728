import { byId, colour, keepPainted } from "./dom";
import type { Instance, Location, Route } from "./messages";
import { called, inFull } from "./places";
import type { Scene } from "./scene";

type Point = [number, number];

/** Fits the dock, first, and the destinations into the picture, north up. Without all their locations there is none. */
function project(day: Instance, width: number, height: number): Point[] | undefined {
  const home = day.dock.location;
  const locations = [home, ...day.destinations.map((d) => d.location)];
  if (!home || locations.includes(undefined)) return undefined;
  const points = (locations as Location[]).map(({ x = 0, y = 0, lat, lng = 0 }): Point => {
    if (lat === undefined) return [x, -y];
    return [(((lng - (home.lng ?? 0) + 540) % 360) - 180) * Math.cos(((home.lat ?? 0) * Math.PI) / 180), -lat];
  });
  const [xs, ys] = [points.map((p) => p[0]), points.map((p) => p[1])];
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const scale = Math.min((width - 56) / (right - left), (height - 44) / (bottom - top), Number.MAX_VALUE);
  return points.map(([x, y]) => [width / 2 + scale * (x - (left + right) / 2), height / 2 + scale * (y - (top + bottom) / 2)]);
}

function trace(pen: CanvasRenderingContext2D, points: Point[], width: number, alpha: number): void {
  pen.lineWidth = width;
  pen.globalAlpha = alpha;
  pen.beginPath();
  for (const point of points) pen.lineTo(...point);
  pen.stroke();
}

function circles(pen: CanvasRenderingContext2D, points: Point[], radius: number): void {
  pen.beginPath();
  for (const [x, y] of points) {
    pen.moveTo(x + radius, y);
    pen.arc(x, y, radius, 0, 2 * Math.PI);
  }
}

function dot(pen: CanvasRenderingContext2D, points: Point[], radius: number): void {
  circles(pen, points, radius);
  pen.fill();
}

function ring(pen: CanvasRenderingContext2D, points: Point[], radius: number): void {
  circles(pen, points, radius);
  pen.lineWidth = 1;
  pen.stroke();
}

/** A place, and under it a line for each visit of which there is something to say. */
function describePlace(id: string, { plan, places, trucks, visits }: Scene): string[] {
  const lines = plan?.routes.flatMap((route) => route.stops.filter((stop) => stop.destination === id).map((stop) => (
    [trucks.nameTrip(route), visits.remarks(stop)].filter(Boolean).join(": ")
  )));
  return [inFull(places.destination(id)), ...(lines ?? []).filter(Boolean).slice(0, 8)];
}

/** Draws the routes, each in its colour, and names the places that are pointed at. */
export function showMap(scene: Scene): void {
  const canvas = byId<HTMLCanvasElement>("map");
  let places = new Map<string, Point>();
  const repaint = keepPainted(canvas, (pen, width, height) => {
    const { day, plan, lit } = scene;
    pen.fillStyle = colour("well");
    pen.fillRect(0, 0, width, height);
    const [home, ...points] = (day && project(day, width, height)) ?? [];
    if (!day || !home) {
      places.clear();
      pen.fillStyle = colour("faint");
      pen.fillText(day ? "There is no map, as not every place has a location." : "Each truck's route will show here.", width / 2, height / 2);
      return;
    }
    places = new Map(day.destinations.map((d, i) => [d.id, points[i] ?? home]));
    const at = ({ destination }: { destination: string }): Point => places.get(destination) ?? home;
    const radius = Math.min(Math.max((0.06 * height) / Math.sqrt(points.length + 1), 1.3), 4);

    const draw = (route: Route): void => {
      const stops = route.stops.map(at);
      const [bold, alpha] = lit.has(route) ? [1.5, 1] : [1, scene.focus ? 0.13 : 1];
      pen.strokeStyle = pen.fillStyle = scene.colourOf(route);
      trace(pen, [stops[0] ?? home, home, ...(scene.trucks.of(route)?.open ? [] : stops.slice(-1))], bold * Math.max(0.6, radius / 4), alpha * (bold > 1 ? 0.7 : 0.3));
      trace(pen, stops, bold * Math.max(1.1, radius / 2), alpha);
      dot(pen, stops, bold * radius);
    };
    const routes = plan?.routes ?? [];
    routes.filter((route) => !lit.has(route)).forEach(draw);
    routes.filter((route) => lit.has(route)).forEach(draw);
    pen.globalAlpha = 1;
    pen.fillStyle = colour("inbound");
    if (!plan) dot(pen, points, radius);
    const stops = routes.flatMap((route) => route.stops);
    pen.strokeStyle = colour("faint");
    ring(pen, stops.filter((stop) => stop.parts?.length).map(at), radius + 2.5);
    pen.strokeStyle = colour("wait");
    ring(pen, stops.filter((stop) => stop.lateness).map(at), radius + 4.5);
    pen.strokeStyle = colour("bad");
    for (const [x, y] of plan?.unserved.map(at) ?? []) {
      trace(pen, [[x - 4, y - 4], [x + 4, y + 4], [x, y], [x + 4, y - 4], [x - 4, y + 4]], 1.5, 1);
    }
    pen.fillStyle = colour("faint");
    pen.strokeStyle = colour("well");
    pen.lineWidth = 3;
    for (const [id, [x, y]] of points.length <= 25 ? places : []) {
      const name = called(scene.places.destination(id)).slice(0, 20);
      const half = pen.measureText(name).width / 2;
      const within = Math.max(half, Math.min(x, width - half));
      pen.strokeText(name, within, y - 12);
      pen.fillText(name, within, y - 12);
    }
    pen.fillStyle = colour("ink");
    pen.fillRect(home[0] - 4.5, home[1] - 4.5, 9, 9);
  });
  scene.listeners.push(repaint);
  canvas.onpointermove = ({ offsetX, offsetY }) => {
    const near = [...places].filter(([, [x, y]]) => Math.hypot(x - offsetX, y - offsetY) < 7).slice(0, 5);
    canvas.title = near.flatMap(([id]) => describePlace(id, scene)).join("\n");
  };
}
