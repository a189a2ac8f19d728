import { hue, palette } from "./dom";
import type { Route } from "./messages";

/**
 * Gives each route of a timed day its own colour, as a door has many routes and they often change doors.
 * A route takes the colour of the former route with which it shares most stops, so that the picture is calm.
 */
export function colourRoutes(routes: Route[], former: Map<Route, string>): Map<Route, string> {
  const formerRoute = new Map([...former.keys()].flatMap((route) => route.stops.map((stop) => [stop.destination, route])));
  const overlaps = routes.flatMap((route) => {
    const shared = new Map<Route, number>();
    for (const { destination } of route.stops) {
      const old = formerRoute.get(destination);
      if (old) shared.set(old, (shared.get(old) ?? 0) + 1);
    }
    return [...shared].map(([old, stops]) => ({ route, old, stops }));
  });

  const colours = new Map<Route, string>();
  const uses = palette.map(() => 0);
  const give = (route: Route, index: number): void => {
    colours.set(route, hue(index));
    uses[index] = (uses[index] ?? 0) + 1;
  };
  const followed = new Set<Route>();
  const fairShare = Math.ceil(routes.length / palette.length);
  for (const { route, old } of overlaps.sort((a, b) => b.stops - a.stops)) {
    const index = palette.indexOf(former.get(old) ?? "");
    if (colours.has(route) || followed.has(old) || (uses[index] ?? 0) >= fairShare) continue;
    followed.add(old);
    give(route, index);
  }
  for (const route of routes) if (!colours.has(route)) give(route, uses.indexOf(Math.min(...uses)));
  return colours;
}
