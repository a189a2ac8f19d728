// What there is to say of a stop beyond its place.
import type { Clock } from "./clock";
import { money, short } from "../words";
import type { Destination, Instance, Stop } from "../messages";

const sum = (items: { quantity: number }[]): number => items.reduce((total, { quantity }) => total + quantity, 0);

export class Visits {
  private readonly destinations: Map<string, Destination>;
  private readonly ordered = new Map<string, number>();

  constructor(private readonly clock: Clock, day?: Instance) {
    this.destinations = new Map(day?.destinations.map((d) => [d.id, d]));
    for (const { destination, quantity } of day?.shipments ?? []) this.ordered.set(destination, (this.ordered.get(destination) ?? 0) + quantity);
  }

  quantity(id: string): number {
    return this.ordered.get(id) ?? 0;
  }

  /** "07:00–11:00", or nothing if it takes deliveries at any time. */
  windows(id: string): string {
    const { timeWindow, timeWindows = [] } = this.destinations.get(id) ?? {};
    return (timeWindow ? [timeWindow] : timeWindows).map(({ earliest, latest }) => (
      typeof latest === "number" ? this.clock.span(earliest, latest) : `from ${this.clock.moment(earliest)}`
    )).join(", ");
  }

  /** Its part load, pickup and lateness, or nothing. */
  remarks({ destination, parts, pickup, lateness }: Stop): string {
    const place = this.destinations.get(destination);
    const price = lateness && place?.lateCost ? `, which costs ${money(lateness * place.lateCost)}` : "";
    return [
      parts?.length ? `part load, ${short(sum(parts))} of ${short(this.ordered.get(destination) ?? 0)}` : "",
      pickup ? `picks up ${short(place?.pickup ?? 0)}` : "",
      lateness ? `${this.clock.length(lateness)} late${price}` : "",
    ].filter(Boolean).join("; ");
  }
}
