// The places that the server's sentences concern, from the ids that come with them.
import type { Change, Mentions, Violation } from "../messages";
import type { Scene } from "./scene";
import { keyOf, type Thing } from "./things";

/** A piece of a sentence, which may name a thing. */
export interface Piece { text: string; thing?: Thing }

const lists = { store: "destinations", origin: "origins", route: "routes", door: "doors" } as const;
const kinds = Object.keys(lists) as Thing["kind"][];

/** The things on show that an id may stand for. Without mentions, as in the warnings of files and routers, that is any that has it. */
function withId(id: string, scene: Scene, mentions?: Mentions): Thing[] {
  return kinds.map((kind) => ({ kind, id })).filter((thing) => scene.has(thing) && (mentions?.[lists[thing.kind]].includes(id) ?? true));
}

function unquote(text: string): string {
  try {
    return JSON.parse(text) as string;
  } catch {
    return text.slice(1, -1);
  }
}

/** Cuts a sentence at the ids that it quotes. The rest is what has no piece: routes by number, and things that share an id. */
export function pieces(sentence: string, scene: Scene, mentions?: Mentions): { parts: Piece[]; rest: Thing[] } {
  const parts: Piece[] = [];
  const rest = new Map<string, Thing>();
  const keep = (things: Thing[]): void => things.forEach((thing) => scene.has(thing) && rest.set(keyOf(thing), thing));
  keep(mentions?.routes.map((id) => ({ kind: "route", id })) ?? []);
  let done = 0;
  for (const { 0: text, index } of sentence.matchAll(/"(?:[^"\\]|\\.)*"/g)) {
    const things = withId(unquote(text), scene, mentions);
    if (things.length === 1) {
      parts.push({ text: sentence.slice(done, index) }, { text, thing: things[0] });
      rest.delete(keyOf(things[0]));
      done = index + text.length;
    } else if (mentions) {
      keep(things);
    }
  }
  return { parts: [...parts, { text: sentence.slice(done) }], rest: [...rest.values()] };
}

/** Where a rule is broken: the narrowest of the violation's ids. One that an earlier release stored has only its subject. */
export function placeOf({ destination, origin, route, door, subject, mentions }: Violation, scene: Scene): Thing | undefined {
  const ofType = mentions?.vehicles.includes(subject) ? scene.plan?.routes.findLast(({ vehicle }) => vehicle === subject) : undefined;
  const ids = { store: destination, origin, route: route || ofType?.id, door };
  const kind = kinds.find((kind) => ids[kind]);
  if (kind) return { kind, id: ids[kind] ?? "", ...(kind === "store" && scene.routesTo(destination).length > 1 && route && { route }) };
  const [only, another] = withId(subject, scene, mentions);
  return another ? undefined : only;
}

/** The kind says what the subject is, also in a change that an earlier release stored. */
export const subjectOf = ({ kind, subject }: Change): Thing => (
  { kind: kind.startsWith("CHANGE_KIND_ROUTE") ? "route" : kind.startsWith("CHANGE_KIND_ORIGIN") ? "origin" : "store", id: subject }
);
