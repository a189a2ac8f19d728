// A finished plan's suppliers and stops, with their names and addresses.
import { byId, counted, element, listed } from "./dom";
import type { Place, Route } from "./messages";
import { called, label } from "./places";
import type { Scene } from "./scene";

const cells = (...texts: string[]): HTMLElement => element("tr", ...texts.map((text) => element("td", text)));

const row = (first: string, place: Place, remarks = ""): HTMLElement => cells(first, label(place), place.address, remarks);

/** Its stops and breaks, in order of time. */
function routeRows({ stops, breaks = [] }: Route, { places, clock, visits }: Scene): HTMLElement[] {
  const calls = stops.map((stop, k) => ({
    time: stop.arrival ?? 0,
    row: row(stop.arrival === undefined ? `${k + 1}` : clock.moment(stop.arrival), places.destination(stop.destination), visits.remarks(stop)),
  }));
  const rests = breaks.map(({ start, end }) => ({ time: start, row: cells(clock.moment(start), `Break until ${clock.moment(end)}`) }));
  return [...calls, ...rests].sort((a, b) => a.time - b.time).map((entry) => entry.row);
}

function summary(route: Route, number: number, { places, trucks }: Scene): string {
  const { door, stops, breaks = [] } = route;
  const counts = { break: breaks, "part load": stops.filter((s) => s.parts?.length), pickup: stops.filter((s) => s.pickup), "late stop": stops.filter((s) => s.lateness) };
  const name = trucks.nameTrip(route);
  return [
    `Route ${number}${name && ` (${name})`} from door ${door}: ${listed(stops.map((stop) => called(places.destination(stop.destination))), 3)}`,
    ...Object.entries(counts).flatMap(([thing, { length }]) => (length > 0 ? counted(length, thing) : [])),
    ...(trucks.of(route)?.open ? ["does not come back"] : []),
  ].join(" · ");
}

/** A day may have thousands of rows, so they are made only when they are looked at. */
function folded(heading: string, rows: () => HTMLElement[]): HTMLElement {
  const details = element("details", element("summary", heading));
  details.addEventListener("toggle", () => details.append(element("table", ...rows())), { once: true });
  return details;
}

export function showStops(scene: Scene): void {
  const { plan, places, trucks } = scene;
  byId("stops").hidden = !plan;
  if (!plan) return;
  const suppliers = plan.inbound.flatMap(({ door, origins }) => origins.map((id) => ({ door, place: places.origin(id) })));
  const unloading = folded(
    `${counted(suppliers.length, "supplier")}: ${listed(suppliers.map(({ place }) => called(place)), 3)}`,
    () => suppliers.map(({ door, place }) => row(`Door ${door}`, place)),
  );
  const numbers = new Map(plan.routes.map((route, r) => [route, r + 1]));
  const routes = trucks.all.flatMap((truck) => truck.trips).map((route) => folded(summary(route, numbers.get(route) ?? 0, scene), () => routeRows(route, scene)));
  byId("stops").replaceChildren(element("h3", "Suppliers and stops"), unloading, ...routes);
}
