import type { Route } from "../messages";
import type { Bay, Scene } from "./scene";
import type { Stay } from "./stays";

/** Freight that crosses the floor to one route. On a timed day it may stay at its door. */
export interface Flow { from: Bay; to: Bay; route: Route; quantity: number }

function flowsTo(loading: Stay, route: Route, only?: Stay): { fromDoor: string; toDoor: string; route: Route; quantity: number }[] {
  const byDoor = new Map<string, number>();
  for (const [unloading, quantity] of loading.partners) {
    if (!only || only === loading || only === unloading) byDoor.set(unloading.door, (byDoor.get(unloading.door) ?? 0) + quantity);
  }
  return [...byDoor].map(([fromDoor, quantity]) => ({ fromDoor, toDoor: loading.door, route, quantity }));
}

/** The plan's flows, or only those of one truck, the largest first. */
export function flowsOf({ stays, bays }: Scene, only?: Stay): Flow[] {
  const transfers = stays.flatMap((stay) => (stay.route ? flowsTo(stay, stay.route, only) : []));
  return transfers.flatMap(({ fromDoor, toDoor, ...rest }): Flow[] => {
    const [from, to] = [bays.get(fromDoor), bays.get(toDoor)];
    return from && to && rest.quantity > 0 ? [{ from, to, ...rest }] : [];
  }).sort((a, b) => b.quantity - a.quantity);
}
