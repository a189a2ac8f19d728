// A finished plan's suppliers and stops, with their names and addresses.
import { byId, counted, element, listed } from "./dom";
import type { Place } from "./messages";
import { called, label } from "./places";
import type { Scene } from "./scene";

const row = (first: string, place: Place): HTMLElement => element("tr", ...[first, label(place), place.address].map((text) => element("td", text)));

/** A day may have thousands of rows, so they are made only when they are looked at. */
function folded(summary: string, rows: () => HTMLElement[]): HTMLElement {
  const details = element("details", element("summary", summary));
  details.addEventListener("toggle", () => details.append(element("table", ...rows())), { once: true });
  return details;
}

export function showStops({ plan, places, clock }: Scene): void {
  byId("stops").hidden = !plan;
  if (!plan) return;
  const suppliers = plan.inbound.flatMap(({ door, origins }) => origins.map((id) => ({ door, place: places.origin(id) })));
  const unloading = folded(
    `${counted(suppliers.length, "supplier")}: ${listed(suppliers.map(({ place }) => called(place)), 3)}`,
    () => suppliers.map(({ door, place }) => row(`Door ${door}`, place)),
  );
  const routes = plan.routes.map(({ door, stops }, r) => folded(
    `Route ${r + 1} from door ${door}: ${listed(stops.map((stop) => called(places.destination(stop.destination))), 3)}`,
    () => stops.map(({ destination, arrival }, k) => row(arrival === undefined ? `${k + 1}` : clock.moment(arrival), places.destination(destination))),
  ));
  byId("stops").replaceChildren(element("h3", "Suppliers and stops"), unloading, ...routes);
}
