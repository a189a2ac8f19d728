// What can be chosen, and what lights up with it.
import type { Route } from "../messages";
import { called } from "./places";
import type { Scene } from "./scene";
import type { Stay } from "./stays";

/** Things go by id, so that a choice outlives the plan in which it was made. A store with several visits names the route of one. */
export interface Thing { kind: "door" | "origin" | "route" | "store"; id: string; route?: string }

export const keyOf = (thing?: Thing): string => (thing ? `${thing.kind}:${thing.id}` : "");

export const same = (a?: Thing, b?: Thing): boolean => keyOf(a) === keyOf(b) && a?.route === b?.route;

export function nameThing({ kind, id }: Thing, { site: { places } }: Scene): string {
  if (kind === "door") return `Door ${id}`;
  return kind === "route" ? `Route ${id}` : called(kind === "origin" ? places.origin(id) : places.destination(id));
}

export interface Light {
  thing?: Thing;
  door?: string;
  /** The thing's own truck. */
  stay?: Stay;
  /** The trucks that the thing concerns, with those that bring or take their freight. */
  stays: Set<Stay>;
  routes: Set<Route>;
}

/** Lights the trucks of several things, and nothing that they lead to. */
export function lightAll(scene: Scene, things: Thing[]): Light {
  const stays = things.flatMap((thing) => scene.stayOf(thing) ?? []);
  return { stays: new Set(stays), routes: new Set(stays.flatMap((stay) => stay.route ?? [])) };
}

export function lightOf(scene: Scene, thing?: Thing): Light {
  if (!thing || !scene.has(thing)) return { stays: new Set(), routes: new Set() };
  const stay = scene.stayOf(thing);
  const routes = thing.kind === "store" ? scene.routesTo(thing.id) : [];
  const own = thing.kind === "door" ? (scene.bays.get(thing.id)?.stays ?? []) : [stay, ...routes.map(({ id }) => scene.stayOf({ kind: "route", id }))].filter((s) => s !== undefined);
  const stays = new Set(thing.kind === "door" ? own : own.flatMap((s) => [s, ...s.partners.keys()]));
  for (const { id } of stay?.truck?.trips ?? []) stays.add(scene.stayOf({ kind: "route", id }) ?? (stay as Stay));
  const shipped = own.flatMap((s) => s.route ?? []);
  const fed = (): Route[] => own.flatMap((s) => [...s.partners.keys()].flatMap((partner) => partner.route ?? []));
  return { thing, door: thing.kind === "door" ? thing.id : stay?.door, stay, stays, routes: new Set(shipped.length > 0 ? shipped : fed()) };
}
