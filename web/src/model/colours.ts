// Gives each delivery truck a colour that its neighbours do not have.
import type { Geography, Point } from "./geography";
import type { Truck } from "./trucks";

/** In the order of the colour wheel, so that those side by side are alike. */
export const palette = ["#2f7ed8", "#5b54c9", "#a066d3", "#d155b4", "#e0587a", "#a8593c", "#ee8130", "#c9a20e", "#7fb02c", "#2e9950", "#127d73", "#1fb0c9"];

/** Steps across the wheel, so that the first few are far apart. */
export const hue = (index: number): string => palette[(5 * index) % palette.length] ?? "";

/** The colour in which each store was last drawn. */
export type Painted = Map<string, string>;

type Graph = Map<Truck, Map<Truck, number>>;

/** How much each two trucks are seen side by side: by stops near each other, by their routes' middles, and at the doors. */
function neighbours(trucks: Truck[], geography: Geography, atDoors: Truck[]): Graph {
  const graph: Graph = new Map(trucks.map((truck) => [truck, new Map()]));
  const join = (a: Truck | undefined, b: Truck | undefined, weight: number): void => {
    if (!a || !b || a === b) return;
    const sum = (graph.get(a)?.get(b) ?? 0) + weight;
    graph.get(a)?.set(b, sum);
    graph.get(b)?.set(a, sum);
  };
  const serves = new Map(trucks.flatMap((truck) => truck.stops.map((stop) => [stop.destination, truck])));
  for (const [a, b] of geography.nearPairs) join(serves.get(a), serves.get(b), 1);
  for (const truck of trucks) for (const stop of truck.stops) join(truck, serves.get(stop.destination), 4);
  atDoors.forEach((truck, i) => join(truck, atDoors[i + 1], 0.5));

  const middles = trucks.flatMap((truck) => {
    const points = geography.stopsOf(truck);
    const mean = (axis: 0 | 1): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
    return points.length > 0 ? [{ truck, at: [mean(0), mean(1)] as Point }] : [];
  });
  for (const { truck, at } of middles) {
    let [nearest, least] = [truck, Infinity];
    for (const other of middles) {
      const away = other.truck === truck ? Infinity : geography.apart(at, other.at);
      if (away < least) [nearest, least] = [other.truck, away];
    }
    join(truck, nearest, 2);
  }
  return graph;
}

/** The colour that most of a truck's stops had, and how many had it. */
function formerColour({ stops }: Truck, former: Painted): { index: number; stops: number } {
  const votes = palette.map((colour) => stops.filter((stop) => former.get(stop.destination) === colour).length);
  const most = Math.max(...votes);
  return { index: most > 0 ? votes.indexOf(most) : -1, stops: most };
}

/**
 * A truck keeps the colour that most of its stops had unless a neighbour has it, so that the picture is calm as plans change.
 * atDoors lists the trucks door by door.
 */
export function colourTrucks(trucks: Truck[], geography: Geography, atDoors: Truck[], former: Painted): Map<Truck, string> {
  const graph = neighbours(trucks, geography, atDoors);
  const given = new Map<Truck, number>();
  const uses = palette.map(() => 0);
  const give = (truck: Truck, index: number): void => {
    given.set(truck, index);
    uses[index] = (uses[index] ?? 0) + 1;
  };
  /** For each colour, how much the neighbours have it. */
  const taken = (truck: Truck): number[] => {
    const weights = palette.map(() => 0);
    for (const [other, weight] of graph.get(truck) ?? []) {
      const index = given.get(other);
      if (index !== undefined) weights[index] = (weights[index] ?? 0) + weight;
    }
    return weights;
  };

  const few = trucks.length <= palette.length;
  for (const { truck, index } of trucks.map((truck) => ({ truck, ...formerColour(truck, former) })).sort((a, b) => b.stops - a.stops)) {
    if (index >= 0 && !(few ? uses : taken(truck))[index]) give(truck, index);
  }
  const degree = (truck: Truck): number => graph.get(truck)?.size ?? 0;
  for (const truck of trucks.filter((truck) => !given.has(truck)).sort((a, b) => degree(b) - degree(a))) {
    const near = taken(truck);
    const around = (i: number, by: number): number => (near.at(i - by) ?? 0) + (near[(i + by) % near.length] ?? 0);
    const alike = (i: number): number => around(i, 1) + around(i, 2) / 4 + around(i, 3) / 16;
    const harm = near.map((same, i) => 1e4 * same + alike(i) + (few ? 1e4 : 0.5) * (uses[i] ?? 0));
    give(truck, harm.indexOf(Math.min(...harm)));
  }
  return new Map([...given].map(([truck, index]) => [truck, palette[index] ?? ""]));
}
