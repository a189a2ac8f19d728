// Where a day's places lie.
import type { Instance, Location, Route } from "../messages";

/** Latitude and longitude. A day on a plane is laid on a degree at the equator, where the map is as good as flat. */
export type Point = [number, number];

const neighbours = 6;

export class Geography {
  /** Without every place's location there is no map, and no dock here. */
  readonly dock?: Point;
  readonly stores = new Map<string, Point>();
  readonly onGlobe: boolean;
  private readonly squeeze: number = 1;
  private pairs?: [string, string][];

  constructor(day?: Instance) {
    const home = day?.dock.location;
    this.onGlobe = home?.lat !== undefined;
    if (!day || !home || day.destinations.some((d) => !d.location)) return;
    const offset = ({ x = 0, y = 0 }: Location): Point => [y - (home.y ?? 0), x - (home.x ?? 0)];
    const reach = day.destinations.reduce((most, d) => Math.max(most, ...offset(d.location ?? home).map(Math.abs)), 0) || 1;
    const point = (at: Location): Point => (this.onGlobe ? this.nearDock([at.lat ?? 0, at.lng ?? 0]) : (offset(at).map((v) => v / reach / 2) as Point));
    this.dock = [home.lat ?? 0, home.lng ?? 0];
    this.squeeze = Math.cos((this.dock[0] * Math.PI) / 180);
    for (const { id, location = home } of day.destinations) this.stores.set(id, point(location));
  }

  /** Keeps a day in one piece across the date line. */
  private nearDock([lat, lng]: Point): Point {
    return [lat, lng - 360 * Math.round((lng - (this.dock?.[1] ?? 0)) / 360)];
  }

  apart(a: Point, b: Point): number {
    return Math.sqrt((a[0] - b[0]) ** 2 + (this.squeeze * (a[1] - b[1])) ** 2);
  }

  stopsOf({ stops }: Pick<Route, "stops">): Point[] {
    return stops.map((stop) => this.stores.get(stop.destination)).filter((point) => point !== undefined);
  }

  /** Its way along the roads, from an encoded polyline. */
  shapeOf({ shape = "" }: Route): Point[] {
    const steps: number[] = [];
    let [bits, shift] = [0, 0];
    for (const letter of shape) {
      const chunk = letter.charCodeAt(0) - 63;
      bits |= (chunk & 31) << shift;
      shift += 5;
      if (chunk >= 32) continue;
      steps.push(bits & 1 ? ~(bits >> 1) : bits >> 1);
      bits = shift = 0;
    }
    let [lat, lng] = [0, 0];
    return Array.from({ length: steps.length >> 1 }, (_, i) => this.nearDock([(lat += steps[2 * i] ?? 0) / 1e5, (lng += steps[2 * i + 1] ?? 0) / 1e5]));
  }

  /** Each store, with each of the few that are nearest to it. */
  get nearPairs(): [string, string][] {
    if (this.pairs) return this.pairs;
    const northward = [...this.stores].sort((a, b) => a[1][0] - b[1][0]);
    return (this.pairs = northward.flatMap(([id, point], i) => {
      const nearest: { id: string; away: number }[] = [];
      for (const step of [1, -1]) {
        for (let k = i + step, other = northward[k]; other; other = northward[(k += step)]) {
          const bound = nearest[neighbours - 1]?.away ?? Infinity;
          if (Math.abs(other[1][0] - point[0]) >= bound) break;
          const away = this.apart(point, other[1]);
          if (away >= bound) continue;
          nearest.push({ id: other[0], away });
          nearest.sort((a, b) => a.away - b.away).splice(neighbours);
        }
      }
      return nearest.map((other): [string, string] => [id, other.id]);
    }));
  }
}
