// Origins and destinations as people know them.
import type { Instance, Place } from "./messages";

export const called = ({ id, name }: Place): string => name || id;

/** "Mill Lane Bakery [S7]". Two places may have one name. */
export const label = ({ id, name }: Place): string => (name && name !== id ? `${name} [${id}]` : id);

export const inFull = (place: Place): string => [label(place), place.address].filter(Boolean).join(", ");

const indexed = (list: Place[] = []): ((id: string) => Place) => {
  const known = new Map(list.map((place) => [place.id, place]));
  return (id) => known.get(id) ?? { id, name: "", address: "" };
};

/** Finds a day's places by their ids. */
export class Places {
  readonly origin: (id: string) => Place;
  readonly destination: (id: string) => Place;

  constructor(day?: Instance) {
    this.origin = indexed(day?.origins);
    this.destination = indexed(day?.destinations);
  }
}
