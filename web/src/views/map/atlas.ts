// Keeps a Leaflet map in step with the page.
import { effect, signal, untracked } from "@preact/signals";
import * as L from "leaflet";
import type { Point } from "../../model/geography";
import type { Thing } from "../../model/things";
import { tiles } from "../../state/server";
import { choice, chosen, editable, faulty, light, scene, site, sought } from "../../state/view";
import { keepDrawn } from "../canvas";
import { beginDrag, landing, takeDrops } from "../drag";
import { hover } from "../tip";
import { Drawing } from "./drawing";
import { asText, names } from "./names";

const padding: L.FitBoundsOptions = { padding: [34, 26], maxZoom: 16 };

// In pixels.
const smallestRoute = 40;

export class Atlas {
  private readonly map: L.Map;
  private readonly drawing: Drawing;
  private readonly names = L.layerGroup();
  private readonly moves = signal(0);
  private readonly ends: (() => void)[];
  /** The bounds of the day. The map follows them, and its own size, until the planner moves it. */
  private whole?: L.LatLngBounds;
  private moved = false;

  constructor(holder: HTMLElement) {
    this.map = L.map(holder, { renderer: L.canvas({ padding: 0.3 }), attributionControl: false, zoomSnap: 0.1, maxZoom: 21, center: [0, 0], zoom: 2 });
    this.drawing = new Drawing(this.map);
    this.names.addTo(this.map);
    this.map.on("moveend", () => (this.moves.value = this.moves.peek() + 1));
    this.listen(holder);
    const sizes = new ResizeObserver(() => {
      this.map.invalidateSize();
      if (!this.moved) this.fit();
    });
    sizes.observe(holder);
    this.ends = [
      effect(() => this.showSite()),
      effect(() => this.showTiles()),
      effect(() => void (sought.value && untracked(() => this.seek()))),
      keepDrawn(holder, () => this.draw()),
      () => sizes.disconnect(),
    ];
  }

  destroy(): void {
    for (const end of this.ends) end();
    this.map.remove();
  }

  fit(): void {
    this.moved = false;
    if (this.whole) this.map.fitBounds(this.whole, { ...padding, animate: false });
  }

  private showSite(): (() => void) | undefined {
    const { dock, stores } = site.value.geography;
    if (!dock) return undefined;
    const whole = L.latLngBounds([dock, ...stores.values()]);
    if (!this.whole?.equals(whole)) {
      this.whole = whole;
      this.fit();
    }
    const marker = L.marker(dock, { interactive: false, keyboard: false, zIndexOffset: 1000, icon: L.divIcon({ className: "dock", iconSize: [13, 13] }) }).addTo(this.map);
    return () => marker.remove();
  }

  private showTiles(): (() => void) | undefined {
    if (!site.value.geography.onGlobe) return undefined;
    const { url, attribution = "" } = tiles.value ?? {};
    const parts = [
      L.control.scale({ imperial: false }),
      ...(url ? [L.tileLayer(url, { maxNativeZoom: 18, maxZoom: 21 })] : []),
      ...(attribution ? [L.control.attribution({ prefix: false }).addAttribution(asText(attribution).innerHTML)] : []),
    ];
    for (const part of parts) part.addTo(this.map);
    return () => parts.forEach((part) => part.remove());
  }

  /** Brings the choice into view, and closes in on a store that is lost in a crowd, or a route too small to read. */
  private seek(): void {
    const { geography } = site.value;
    const { thing, routes } = choice.value;
    const stops = [...routes].flatMap((route) => geography.stopsOf(route));
    const store = thing?.kind === "store" ? geography.stores.get(thing.id) : undefined;
    const points: Point[] = store ? [store] : stops;
    const span = L.bounds(stops.map((stop) => this.map.latLngToContainerPoint(stop)));
    const crowded = (store && this.inView().length > 300) || (stops.length > 3 && Math.max(span.getSize().x, span.getSize().y) < smallestRoute);
    if (points.length === 0 || (!crowded && this.map.getBounds().contains(L.latLngBounds(points)))) return;
    this.moved = true;
    if (store && !crowded) this.map.panTo(store, { animate: false });
    else this.map.fitBounds(L.latLngBounds([...points, ...stops]).pad(0.2), { ...padding, maxZoom: Math.min(this.map.getZoom() + 4, 17), animate: false });
  }

  private inView(): string[] {
    const bounds = this.map.getBounds();
    return [...site.value.geography.stores].filter(([, point]) => bounds.contains(point)).map(([id]) => id);
  }

  private draw(): void {
    void this.moves.value;
    const inView = this.inView();
    this.drawing.show(scene.value, light.value, faulty.value, inView.length, landing.value?.route);
    this.names.clearLayers();
    for (const name of names(this.map, scene.value, light.value, inView)) this.names.addLayer(name);
  }

  private listen(holder: HTMLElement): void {
    const { map, drawing } = this;
    const thingAt = (at: L.Point): Thing | undefined => drawing.storeAt(at) ?? drawing.routeAt(at);
    const onControl = (event: Event): boolean => (event.target as Element).closest(".leaflet-control") !== null;
    map.on("click", ({ containerPoint }) => (chosen.value = thingAt(containerPoint)));
    for (const type of ["wheel", "keydown", "dblclick"]) holder.addEventListener(type, () => (this.moved = true), { passive: true });
    map.on("dragstart", () => (this.moved = true));
    holder.onpointermove = (event) => hover(event, event.buttons || onControl(event) ? undefined : thingAt(map.mouseEventToContainerPoint(event)));
    holder.onpointerleave = (event) => hover(event);
    holder.addEventListener("pointerdown", (event) => {
      if (onControl(event)) return void (this.moved = true);
      const store = drawing.storeAt(map.mouseEventToContainerPoint(event));
      // A finger takes only the store that is chosen, so that it can pan a crowded map.
      if (!store || !editable.value || (event.pointerType === "touch" && store.id !== chosen.value?.id)) return void map.dragging.enable();
      map.dragging.disable();
      beginDrag(event, chosen.value?.kind === "store" && chosen.value.id === store.id ? chosen.value : store);
    }, { capture: true });
    takeDrops(holder, ({ x, y }, load) => {
      const at = L.point(x, y);
      return { route: scene.value.stayOf(drawing.storeAt(at, load.id) ?? drawing.routeAt(at))?.route?.id };
    });
  }
}
