// Origins and destinations as people know them.
import type { Destination, Instance, Origin, Place } from "../messages";

export const called = ({ id, name }: Place): string => name || id;

/** "Mill Lane Bakery [S7]". Two places may have one name. */
export const label = ({ id, name }: Place): string => (name && name !== id ? `${name} [${id}]` : id);

export const inFull = (place: Place): string => [label(place), place.address].filter(Boolean).join(", ");

function indexed<T extends Place>(list: T[] = []): (id: string) => Place & Partial<T> {
  const known = new Map(list.map((place) => [place.id, place]));
  return (id) => known.get(id) ?? ({ id, name: "", address: "" } as Place & Partial<T>);
}

/** Finds a day's places by their ids. */
export class Places {
  readonly origin: (id: string) => Place & Partial<Origin>;
  readonly destination: (id: string) => Place & Partial<Destination>;
  readonly has: Record<"origin" | "store" | "door", Set<string>>;

  constructor(day?: Instance) {
    const ids = (list: { id: string }[] = []): Set<string> => new Set(list.map(({ id }) => id));
    this.origin = indexed(day?.origins);
    this.destination = indexed(day?.destinations);
    this.has = { origin: ids(day?.origins), store: ids(day?.destinations), door: ids(day?.dock.doors) };
  }
}
