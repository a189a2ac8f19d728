// Gives each route a colour that its neighbours do not have.
import type { Route } from "../messages";
import type { Geography, Point } from "./geography";

/** In the order of the colour wheel, so that those side by side are alike. */
export const palette = ["#2f7ed8", "#5b54c9", "#a066d3", "#d155b4", "#e0587a", "#a8593c", "#ee8130", "#c9a20e", "#7fb02c", "#2e9950", "#127d73", "#1fb0c9"];

/** Steps across the wheel, so that the first few are far apart. */
export const hue = (index: number): string => palette[(5 * index) % palette.length] ?? "";

/** The colour in which each store was last drawn. */
export type Painted = Map<string, string>;

type Graph = Map<Route, Map<Route, number>>;

/** How much each two routes are seen side by side: by stops near each other, by their middles, and at the doors. */
function neighbours(routes: Route[], geography: Geography, atDoors: Route[]): Graph {
  const graph: Graph = new Map(routes.map((route) => [route, new Map()]));
  const join = (a: Route | undefined, b: Route | undefined, weight: number): void => {
    if (!a || !b || a === b) return;
    const sum = (graph.get(a)?.get(b) ?? 0) + weight;
    graph.get(a)?.set(b, sum);
    graph.get(b)?.set(a, sum);
  };
  const serves = new Map(routes.flatMap((route) => route.stops.map((stop) => [stop.destination, route])));
  for (const [a, b] of geography.nearPairs) join(serves.get(a), serves.get(b), 1);
  for (const route of routes) for (const stop of route.stops) join(route, serves.get(stop.destination), 4);
  atDoors.forEach((route, i) => join(route, atDoors[i + 1], 0.5));

  const middles = routes.flatMap((route) => {
    const points = geography.stopsOf(route);
    const mean = (axis: 0 | 1): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
    return points.length > 0 ? [{ route, at: [mean(0), mean(1)] as Point }] : [];
  });
  for (const { route, at } of middles) {
    let [nearest, least] = [route, Infinity];
    for (const other of middles) {
      const away = other.route === route ? Infinity : geography.apart(at, other.at);
      if (away < least) [nearest, least] = [other.route, away];
    }
    join(route, nearest, 2);
  }
  return graph;
}

/** The colour that most of a route's stops had, and how many had it. */
function formerColour({ stops }: Route, former: Painted): { index: number; stops: number } {
  const votes = palette.map((colour) => stops.filter((stop) => former.get(stop.destination) === colour).length);
  const most = Math.max(...votes);
  return { index: most > 0 ? votes.indexOf(most) : -1, stops: most };
}

/**
 * A route keeps the colour that most of its stops had unless a neighbour has it, so that the picture is calm as plans change.
 * atDoors lists the routes door by door.
 */
export function colourRoutes(routes: Route[], geography: Geography, atDoors: Route[], former: Painted): Map<Route, string> {
  const graph = neighbours(routes, geography, atDoors);
  const given = new Map<Route, number>();
  const uses = palette.map(() => 0);
  const give = (route: Route, index: number): void => {
    given.set(route, index);
    uses[index] = (uses[index] ?? 0) + 1;
  };
  /** For each colour, how much the neighbours have it. */
  const taken = (route: Route): number[] => {
    const weights = palette.map(() => 0);
    for (const [other, weight] of graph.get(route) ?? []) {
      const index = given.get(other);
      if (index !== undefined) weights[index] = (weights[index] ?? 0) + weight;
    }
    return weights;
  };

  const few = routes.length <= palette.length;
  for (const { route, index } of routes.map((route) => ({ route, ...formerColour(route, former) })).sort((a, b) => b.stops - a.stops)) {
    if (index >= 0 && !(few ? uses : taken(route))[index]) give(route, index);
  }
  const degree = (route: Route): number => graph.get(route)?.size ?? 0;
  for (const route of routes.filter((route) => !given.has(route)).sort((a, b) => degree(b) - degree(a))) {
    const near = taken(route);
    const around = (i: number, by: number): number => (near.at(i - by) ?? 0) + (near[(i + by) % near.length] ?? 0);
    const alike = (i: number): number => around(i, 1) + around(i, 2) / 4 + around(i, 3) / 16;
    const harm = near.map((same, i) => 1e4 * same + alike(i) + (few ? 1e4 : 0.5) * (uses[i] ?? 0));
    give(route, harm.indexOf(Math.min(...harm)));
  }
  return new Map([...given].map(([route, index]) => [route, palette[index] ?? ""]));
}
