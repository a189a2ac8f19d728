// What has happened to a day since it was planned.
import type { Instance, Matrix, Origin, Plan } from "../messages";

export interface Events {
  /** The suppliers that are late, with their new times. */
  late: Map<string, number>;
  /** Indexes of the day's shipments. */
  cancelled: Set<number>;
  closed: Set<string>;
  now?: number;
}

export const noEvents = (now?: number): Events => ({ late: new Map(), cancelled: new Set(), closed: new Set(), now });

function without(gone: Set<string>, day: Instance, matrix?: Matrix): Matrix | undefined {
  if (!matrix || gone.size === 0) return matrix;
  const ids = matrix.ids.length > 0 ? matrix.ids : ["", ...day.destinations.map((d) => d.id)];
  const stays = (_: unknown, i: number): boolean => !gone.has(ids[i] ?? "");
  return { ids: matrix.ids.filter(stays), rows: matrix.rows.filter(stays).map((row) => ({ values: row.values.filter(stays) })) };
}

/** A due time moves with the arrival, as the supplier's delay is not the dock's to make up. */
function arriving(origin: Origin, readyTime = origin.readyTime): Origin {
  const { dueTime } = origin;
  return { ...origin, readyTime, dueTime: typeof dueTime === "number" ? dueTime + Math.max(0, readyTime - origin.readyTime) : dueTime };
}

/** The day as it is now. A store or a supplier that has lost its last order leaves it, unless there is still work to do there or it has begun. */
export function dayAfter(day: Instance, plan: Plan, { late, cancelled, closed, now = 0 }: Events): Instance {
  const shipments = day.shipments.filter((_, i) => !cancelled.has(i));
  const emptied = (end: "origin" | "destination"): Set<string> => {
    const ids = new Set(day.shipments.map((s) => s[end]));
    for (const shipment of shipments) ids.delete(shipment[end]);
    return ids;
  };
  const [stores, origins] = [emptied("destination"), emptied("origin")];
  for (const { id, pickup } of day.destinations) if (pickup) stores.delete(id);
  for (const { origin, start = 0 } of plan.unloadings) if (start < now) origins.delete(origin);
  const { travel } = day;
  return {
    ...day,
    shipments,
    dock: { ...day.dock, doors: day.dock.doors.map((door) => (closed.has(door.id) ? { ...door, mode: "DOOR_MODE_CLOSED" } : door)) },
    origins: day.origins.filter(({ id }) => !origins.has(id)).map((origin) => arriving(origin, late.get(origin.id))),
    destinations: day.destinations.filter(({ id }) => !stores.has(id)),
    travel: travel && { ...travel, distanceMatrix: without(stores, day, travel.distanceMatrix), durationMatrix: without(stores, day, travel.durationMatrix) },
  };
}
