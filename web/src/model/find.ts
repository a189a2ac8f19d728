// Finding things by name.
import { called } from "./places";
import type { Scene } from "./scene";
import type { Thing } from "./things";

export interface Found { thing: Thing; name: string; note: string }

const plain = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function everything(scene: Scene): Found[] {
  const { destinations = [], origins = [], dock } = scene.site.day ?? {};
  return [
    ...destinations.map((d): Found => ({ thing: { kind: "store", id: d.id }, name: called(d), note: [d.name && d.id, d.address].filter(Boolean).join(" · ") })),
    ...origins.map((o): Found => ({ thing: { kind: "origin", id: o.id }, name: called(o), note: ["Supplier", o.name && o.id].filter(Boolean).join(" · ") })),
    ...scene.routes.map((r): Found => ({ thing: { kind: "route", id: r.id }, name: `Route ${r.id}`, note: scene.trucks.nameTrip(r) || r.vehicle })),
    ...(dock?.doors ?? []).map(({ id }): Found => ({ thing: { kind: "door", id }, name: `Door ${id}`, note: "" })),
  ];
}

/** What has every word of the query in its name, id or address, whatever the case and accents. The closest come first. */
export function find(query: string, scene: Scene, only?: Thing["kind"]): Found[] {
  const whole = plain(query).trim();
  const words = whole.split(/\s+/);
  const rank = ({ name, thing }: Found): number => [plain(name) === whole || plain(thing.id) === whole, plain(name).startsWith(whole), plain(name).includes(whole), true].indexOf(true);
  const matches = ({ thing, name, note }: Found): boolean => {
    const text = plain(`${name} ${note}`);
    return (!only || thing.kind === only) && words.every((word) => text.includes(word));
  };
  return whole ? everything(scene).filter(matches).map((found) => ({ found, rank: rank(found) })).sort((a, b) => a.rank - b.rank).map(({ found }) => found) : [];
}
