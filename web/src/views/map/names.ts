// The names on the map.
import * as L from "leaflet";
import { called } from "../../model/places";
import type { Scene } from "../../model/scene";
import type { Light } from "../../model/things";

const [mostLetters, letterWidth, lineHeight] = [24, 6.4, 15];
// With less room than this for each, in square pixels, names hide the routes.
const [roomOfLit, roomOfAny] = [2500, 6000];

/** Leaflet would take a string as markup. */
export const asText = (text: string): HTMLElement => Object.assign(document.createElement("span"), { textContent: text });

/** Names the stops of the routes that are lit or, if few stores are in view, all. A name that would cover another is left out. */
export function names(map: L.Map, { site: { geography, places } }: Scene, { routes, thing }: Light, inView: string[]): L.Marker[] {
  const [only] = routes.size === 1 ? routes : [];
  const numbers = new Map(only?.stops.map((stop, k) => [stop.destination, `${k + 1}. `]));
  const lit = new Set([...routes].flatMap((route) => route.stops.map((stop) => stop.destination)));
  const wanted = inView.filter((id) => lit.size === 0 || lit.has(id));
  const mostNamed = Math.min(map.getSize().x, map.getSize().y) ** 2 / (only ? roomOfLit : roomOfAny);
  const taken: L.Bounds[] = [];
  return [...new Set([...(thing?.kind === "store" ? [thing.id] : []), ...(wanted.length <= mostNamed ? wanted : [])])].flatMap((id) => {
    const point = geography.stores.get(id);
    if (!point) return [];
    const letters = [...called(places.destination(id))];
    const text = (numbers.get(id) ?? "") + letters.slice(0, mostLetters).join("") + (letters.length > mostLetters ? "…" : "");
    const [at, half] = [map.latLngToContainerPoint(point), (letterWidth * text.length) / 2];
    const box = L.bounds(at.subtract([half, lineHeight]), at.add([half, 0]));
    if (taken.some((other) => other.overlaps(box))) return [];
    taken.push(box);
    return L.marker(point, { interactive: false, keyboard: false, icon: L.divIcon({ className: "name", html: asText(text), iconSize: [0, 0] }) });
  });
}
