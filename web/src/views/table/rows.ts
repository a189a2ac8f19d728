// The rows of the table's three lists.
import type { Route } from "../../messages";
import { called } from "../../model/places";
import type { Scene } from "../../model/scene";
import { nameOf, waits } from "../../model/stays";
import type { Thing } from "../../model/things";
import { amount, counted, listed } from "../../words";
import type { Target } from "../drag";

export interface Row {
  key: string;
  /** A break, or a heading, stands for nothing. */
  thing?: Thing;
  name: string;
  note?: string;
  /** What stands out, such as lateness. */
  remark?: string;
  /** The last columns. The name takes the room of those that are not given. */
  cells: string[];
  colour?: string;
  /** A stop's number. */
  number?: number;
  /** Whether a route's stops are shown. */
  open?: boolean;
  target?: Target;
}

const time = ({ site }: Scene, moment?: number): string => (moment === undefined ? "" : site.clock.moment(moment));

/** Its stops and breaks, in order of time. */
function stopRows(route: Route, scene: Scene): Row[] {
  const { places, visits } = scene.site;
  const calls = route.stops.map((stop, k) => {
    const place = places.destination(stop.destination);
    const row: Row = {
      key: `stop ${route.id} ${place.id}`,
      thing: { kind: "store", id: place.id, route: route.id },
      name: called(place),
      note: [visits.windows(place.id), place.address].filter(Boolean).join(" · "),
      remark: visits.remarks(stop),
      cells: [time(scene, stop.arrival), amount(stop.quantity ?? 0)],
      number: k + 1,
      target: { route: route.id, beside: place.id },
    };
    return { time: stop.arrival ?? 0, row };
  });
  const rests = (route.breaks ?? []).map(({ start, end }) => (
    { time: start, row: { key: `break ${route.id} ${start}`, name: `Break until ${time(scene, end)}`, cells: [time(scene, start), ""] } satisfies Row }
  ));
  return [...calls, ...rests].sort((a, b) => a.time - b.time).map((entry) => entry.row);
}

function routeRow(route: Route, open: boolean, scene: Scene): Row {
  const { id, door, stops, load, vehicle, departure } = route;
  const capacity = scene.site.day?.fleet.find((type) => type.id === vehicle)?.capacity;
  const notes = [scene.trucks.nameTrip(route) || vehicle, counted(stops.length, "stop"), scene.trucks.of(route)?.open && "does not come back"];
  const late = stops.filter((stop) => stop.lateness).length;
  return {
    key: `route ${id}`,
    thing: { kind: "route", id },
    name: `Route ${id}`,
    note: [...notes, !open && listed(stops.map((stop) => called(scene.site.places.destination(stop.destination))), 3)].filter(Boolean).join(" · "),
    remark: late > 0 && !open ? counted(late, "late stop") : "",
    cells: [door, time(scene, departure), amount(load) + (typeof capacity === "number" ? `/${amount(capacity)}` : "")],
    colour: scene.colourOf(route),
    open,
    target: { route: id, door },
  };
}

export function routeRows(scene: Scene, isOpen: (route: Route) => boolean): Row[] {
  const unvisited = scene.site.day?.destinations.filter(({ id }) => scene.routesTo(id).length === 0) ?? [];
  const reasons = new Map(scene.plan?.unserved.map((u) => [u.destination, u.reason]));
  const most = 200;
  return [
    ...scene.routes.flatMap((route) => (isOpen(route) ? [routeRow(route, true, scene), ...stopRows(route, scene)] : [routeRow(route, false, scene)])),
    ...(unvisited.length > 0 ? [{ key: "unserved", name: `${counted(unvisited.length, "store")} ${scene.plan ? "not served" : "to plan"}`, cells: [] } satisfies Row] : []),
    ...unvisited.slice(0, scene.plan ? undefined : most).map((place): Row => ({
      key: `store ${place.id}`,
      thing: { kind: "store", id: place.id },
      name: called(place),
      note: reasons.get(place.id) ?? [scene.site.visits.windows(place.id), place.address].filter(Boolean).join(" · "),
      cells: [amount(scene.site.visits.quantity(place.id))],
    })),
  ];
}

export function supplierRows(scene: Scene): Row[] {
  const { day, timed, clock } = scene.site;
  return (day?.origins ?? []).map((origin) => {
    const thing: Thing = { kind: "origin", id: origin.id };
    const stay = scene.stayOf(thing);
    return {
      key: `origin ${origin.id}`,
      thing,
      name: called(origin),
      note: origin.address,
      remark: timed && stay && waits(stay) ? `waits ${clock.length(stay.start - origin.readyTime)}` : "",
      cells: [stay?.door ?? "", time(scene, timed && stay ? stay.start : origin.readyTime || undefined), stay ? amount(stay.load) : ""],
      target: { door: stay?.door },
    };
  });
}

export function doorRows(scene: Scene, locked: string[]): Row[] {
  return (scene.site.day?.dock.doors ?? []).map(({ id, mode }) => {
    const { stays = [], received = 0, shipped = 0 } = scene.bays.get(id) ?? {};
    return {
      key: `door ${id}`,
      thing: { kind: "door", id },
      name: `Door ${id}`,
      note: listed(stays.map(nameOf), 4),
      remark: [locked.includes(id) && "locked", mode === "DOOR_MODE_CLOSED" && "closed"].filter(Boolean).join(", "),
      cells: [`${stays.length}`, amount(received), amount(shipped)],
      target: { door: id },
    };
  });
}
