// The places that the server's sentences concern.
import type { Change, Violation } from "../messages";
import type { Scene } from "./scene";
import type { Thing } from "./things";

/** A piece of a sentence, which may name a thing. */
export interface Piece { text: string; thing?: Thing }

const nouns: Record<string, Thing["kind"] | undefined> = { door: "door", origin: "origin", supplier: "origin", destination: "store", store: "store", "starts at": "route" };
const wording = /"((?:[^"\\]|\\.)*)"|\b(door|origin|supplier|destination|store|starts at|vehicle|type|column|sheet)s?\b/gi;

function unquote(text: string): string {
  try {
    return JSON.parse(`"${text}"`) as string;
  } catch {
    return text;
  }
}

function find(id: string, kind: Thing["kind"] | undefined, scene: Scene): Thing | undefined {
  if (kind === "route") {
    const route = scene.routesTo(id).find((r) => r.stops[0]?.destination === id);
    if (route) return { kind, id: route.id };
  }
  const kinds = [...(kind && kind !== "route" ? [kind] : []), "store", "origin", "door"] as const;
  return kinds.map((kind) => ({ kind, id })).find((thing) => scene.has(thing));
}

/** Cuts a sentence at the ids that it quotes. A door and a store may have one id, so the noun before it decides. */
export function pieces(sentence: string, scene: Scene): Piece[] {
  const found: Piece[] = [];
  let [done, noun] = [0, ""];
  for (const { 0: text, 1: quoted = "", 2: word, index } of sentence.matchAll(wording)) {
    noun = word?.toLowerCase() ?? noun;
    const thing = !word && (noun === "" || noun in nouns) && find(unquote(quoted), nouns[noun], scene);
    if (!thing) continue;
    found.push({ text: sentence.slice(done, index) }, { text, thing });
    done = index + text.length;
  }
  return [...found, { text: sentence.slice(done) }];
}

export const mentioned = (sentence: string, scene: Scene): Thing[] => pieces(sentence, scene).flatMap((piece) => piece.thing ?? []);

const ofStores = /_(DESTINATION_VISITS|TIME_WINDOW|NO_ROAD|VEHICLE_NOT_ALLOWED|PARTS|PICKUP)$/;
const ofOrigins = /_(ORIGIN_ASSIGNMENT|DUE_TIME)$/;
const ofDoors = /_DOOR_(CAPACITY|MODE|TRUCKS)$/;

/** Where a rule is broken. The subject names a route only by its door, so the sentence says which of the door's trucks it is. */
export function placeOf({ kind, subject, message }: Violation, scene: Scene): Thing | undefined {
  const named = mentioned(message, scene);
  const sure = ofStores.test(kind) ? "store" : ofOrigins.test(kind) ? "origin" : undefined;
  if (sure && scene.has({ kind: sure, id: subject })) return { kind: sure, id: subject };
  const itself = named.find((thing) => thing.id === subject && thing.kind !== "route");
  if (itself && (itself.kind !== "door" || ofDoors.test(kind))) return itself;

  const bay = scene.bays.get(subject);
  const [, trip] = /\btrip (\d+)/.exec(message) ?? [];
  const [, truck] = /\btruck (\d+)/.exec(message) ?? [];
  const numbered = (bay?.routes ?? scene.plan?.routes)?.findLast((r) => (
    String(r.truck) === truck && (!trip || String(r.trip) === trip) && (!r.vehicle || message.includes(JSON.stringify(r.vehicle)))
  ));
  if (numbered) return { kind: "route", id: numbered.id };
  const ofType = scene.plan?.routes.findLast((route) => route.vehicle === subject);
  return named.find((thing) => thing.kind === "route" || thing.kind === "origin") ?? (bay ? { kind: "door", id: subject } : ofType ? { kind: "route", id: ofType.id } : named[0]);
}

export const subjectOf = ({ kind, subject }: Change): Thing => (
  { kind: kind.startsWith("CHANGE_KIND_ROUTE") ? "route" : kind.startsWith("CHANGE_KIND_ORIGIN") ? "origin" : "store", id: subject }
);
