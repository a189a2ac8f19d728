// Moving what is chosen with Shift and the arrow keys, in any view.
import { type Edit, moveStop, moveTruck } from "../model/edits";
import type { Scene } from "../model/scene";
import type { Thing } from "../model/things";
import { edit } from "../state/edit";
import { chosen } from "../state/view";

export const across: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };
export const down: Record<string, number> = { ArrowUp: -1, ArrowDown: 1 };

/** The step in which trucks move by hand: five minutes, or on a bare clock a round part of a stay. */
export function timeStep({ site: { clock }, stays }: Scene): number {
  const mean = stays.reduce((sum, stay) => sum + stay.end - stay.start, 0) / stays.length;
  return clock.read("0:05") ?? clock.roundStep(mean / 10 || 1);
}

function shifted(scene: Scene, thing: Thing, key: string): Edit | undefined {
  const stay = scene.stayOf(thing);
  if (!stay) return undefined;
  const [along, up] = [across[key] ?? 0, down[key] ?? 0];
  if (thing.kind === "store" && stay.route) {
    const routes = scene.routes;
    const to = routes.at((routes.indexOf(stay.route) + along) % routes.length);
    const index = stay.route.stops.findIndex((stop) => stop.destination === thing.id) + up;
    return to && moveStop(scene, thing, { route: to.id, index: along ? undefined : index });
  }
  const doors = scene.site.day?.dock.doors ?? [];
  const door = doors[doors.findIndex(({ id }) => id === stay.door) + up];
  return door && moveTruck(scene, thing, door.id, Math.max(0, stay.start + along * timeStep(scene)));
}

/** It reports whether the key was one that moves. */
export function shiftChosen(event: KeyboardEvent): boolean {
  const thing = chosen.value;
  if (!thing || !event.shiftKey || !event.key.startsWith("Arrow")) return false;
  edit((scene) => shifted(scene, thing, event.key));
  return true;
}
