import { hue, palette } from "./dom";
import type { Truck } from "./trucks";

/**
 * Gives each delivery truck of a timed day its own colour, as a door has many and they often change doors.
 * A truck takes the colour of the former truck with which it shares most stops, so that the picture is calm.
 */
export function colourTrucks(trucks: Truck[], former: Map<Truck, string>): Map<Truck, string> {
  const formerTruck = new Map([...former.keys()].flatMap((truck) => truck.stops.map((stop) => [stop.destination, truck])));
  const overlaps = trucks.flatMap((truck) => {
    const shared = new Map<Truck, number>();
    for (const { destination } of truck.stops) {
      const old = formerTruck.get(destination);
      if (old) shared.set(old, (shared.get(old) ?? 0) + 1);
    }
    return [...shared].map(([old, stops]) => ({ truck, old, stops }));
  });

  const colours = new Map<Truck, string>();
  const uses = palette.map(() => 0);
  const give = (truck: Truck, index: number): void => {
    colours.set(truck, hue(index));
    uses[index] = (uses[index] ?? 0) + 1;
  };
  const followed = new Set<Truck>();
  const fairShare = Math.ceil(trucks.length / palette.length);
  for (const { truck, old } of overlaps.sort((a, b) => b.stops - a.stops)) {
    const index = palette.indexOf(former.get(old) ?? "");
    if (colours.has(truck) || followed.has(old) || (uses[index] ?? 0) >= fairShare) continue;
    followed.add(old);
    give(truck, index);
  }
  for (const truck of trucks) if (!colours.has(truck)) give(truck, uses.indexOf(Math.min(...uses)));
  return colours;
}
