// Where things are in the picture of the floor.
import type { Route } from "../../messages";
import type { Bay, Scene } from "../../model/scene";
import type { Thing } from "../../model/things";

export const labelHeight = 18;
export const doorHeight = 28;

export class Layout {
  readonly pitch: number;
  readonly doorWidth: number;
  readonly aisle: number;

  constructor(readonly scene: Scene, readonly width: number, readonly height: number) {
    const { columns, timed } = scene.site;
    this.pitch = Math.min(width / columns, timed ? 340 : 190);
    this.doorWidth = Math.min(this.pitch * 0.82, timed ? 250 : 96);
    this.aisle = height - 2 * (labelHeight + doorHeight);
  }

  centre(bay: Bay): number {
    return this.width / 2 + (bay.column + 0.5 - this.scene.site.columns / 2) * this.pitch;
  }

  /** Where a door meets the floor. */
  edge(bay: Bay): number {
    return labelHeight + doorHeight + bay.wall * this.aisle;
  }

  /** A door's width is shared by quantity: first what it receives, then each of its routes. */
  part(bay: Bay, route?: Route): { x: number; width: number } {
    const [x, total] = [this.centre(bay) - this.doorWidth / 2, bay.received + bay.shipped];
    if (total === 0) return { x, width: this.doorWidth };
    const before = route ? bay.routes.slice(0, bay.routes.indexOf(route)).reduce((sum, r) => sum + r.load, bay.received) : 0;
    return { x: x + (this.doorWidth * before) / total, width: (this.doorWidth * (route?.load ?? bay.received)) / total };
  }

  nearest(wall: number, x: number): Bay | undefined {
    const away = (bay: Bay): number => Math.abs(this.centre(bay) - x);
    return [...this.scene.bays.values()].filter((bay) => bay.wall === wall).sort((a, b) => away(a) - away(b))[0];
  }

  bayAt(x: number, y: number): Bay | undefined {
    return Math.abs(y - this.height / 2) < this.aisle / 2 - 8 ? undefined : this.nearest(Number(y > this.height / 2), x);
  }

  /** The truck that a drag from here would take: a route by its part of the door, or a door's only supplier. */
  truckAt(x: number, y: number): Thing | undefined {
    const bay = this.bayAt(x, y);
    const route = bay?.routes.findLast((r, i) => x >= this.part(bay, r).x || (i === 0 && bay.received === 0));
    const [first, second] = bay?.stays.flatMap((stay) => stay.origin ?? []) ?? [];
    return route ? { kind: "route", id: route.id } : first && !second ? { kind: "origin", id: first.id } : undefined;
  }
}
