import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { editable, site } from "../../state/view";
import { Atlas } from "./atlas";

export function RouteMap(): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const atlas = useRef<Atlas | undefined>(undefined);
  const large = useSignal(false);
  useEffect(() => void (large.value && holder.current?.closest("section")?.scrollIntoView({ block: "nearest" })), [large.value]);
  const mapped = site.value.geography.dock !== undefined;
  useEffect(() => {
    const made = (atlas.current = holder.current ? new Atlas(holder.current) : undefined);
    return () => made?.destroy();
  }, [mapped]);
  if (!mapped) return <p class="card hint">There is no map, as not every place has a location.</p>;
  return (
    <section class={`card map ${large.value ? "large" : ""}`}>
      <div class="heading">
        <h3>Map</h3>
        {editable.value && <span class="hint">Drag a store onto another route</span>}
        <button type="button" class="link" onClick={() => atlas.current?.fit()}>Show all</button>
        <button type="button" class="link" onClick={() => (large.value = !large.value)}>{large.value ? "Smaller" : "Larger"}</button>
      </div>
      <div class="frame"><div id="map" ref={holder} role="application" aria-label="Map of the routes. Arrow keys pan, and plus and minus zoom." /></div>
    </section>
  );
}
