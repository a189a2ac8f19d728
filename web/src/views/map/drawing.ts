// The routes and stores on the map.
import * as L from "leaflet";
import type { Route } from "../../messages";
import type { Point } from "../../model/geography";
import type { Scene } from "../../model/scene";
import { keyOf, type Light, type Thing } from "../../model/things";
import { inks } from "../canvas";

interface Way { route: Route; main: L.Polyline; stems: L.Polyline }

// How near, in pixels, a pointer must come.
const reach = 9;

/** Leaflet only draws these. Finding what is under the pointer is done here, so that it also works in a drag from another view. */
const inert = { interactive: false };

export class Drawing {
  private readonly layer: L.LayerGroup;
  private scene?: Scene;
  private ways: Way[] = [];
  private dots = new Map<string, L.CircleMarker>();

  constructor(private readonly map: L.Map) {
    this.layer = L.layerGroup().addTo(map);
  }

  /** The legs from and to the dock are drawn faintly, or they would hide all that lies near it. */
  private wayOf(route: Route, { site: { geography }, trucks }: Scene, dock: Point): Way {
    const [stops, shape] = [geography.stopsOf(route), geography.shapeOf(route)];
    const stems = shape.length > 0 ? [] : [stops[0] ?? dock, dock, ...(trucks.of(route)?.open ? [] : stops.slice(-1))];
    return { route, main: L.polyline(shape.length > 0 ? shape : stops, inert), stems: L.polyline(stems, inert) };
  }

  private build(scene: Scene): void {
    const { dock, stores } = scene.site.geography;
    if (scene.site !== this.scene?.site) {
      this.layer.clearLayers();
      this.dots = new Map([...stores].map(([id, point]) => [id, L.circleMarker(point, inert).addTo(this.layer)]));
    }
    for (const { main, stems } of this.ways) this.layer.removeLayer(main).removeLayer(stems);
    this.ways = dock ? scene.routes.map((route) => this.wayOf(route, scene, dock)) : [];
    for (const { main, stems } of this.ways) for (const line of [main, stems]) line.addTo(this.layer).bringToBack();
    this.scene = scene;
  }

  show(scene: Scene, light: Light, faulty: Set<string>, inView: number, landing?: string): void {
    if (scene !== this.scene) this.build(scene);
    const ink = inks();
    const size = Math.min(Math.max((0.075 * this.map.getSize().y) / Math.sqrt(inView + 1), 1.8), 5);
    const lit = (route?: Route): boolean => route !== undefined && (light.routes.has(route) || route.id === landing);
    const opacity = (route?: Route): number => (light.routes.size === 0 || lit(route) ? 1 : inView > 300 ? 0.13 : 0.3);
    for (const { route, main, stems } of this.ways) {
      const [color, bold] = [scene.colourOf(route), lit(route) ? 1.6 : 1];
      if (route.shape && light.routes.size > 0 && !lit(route)) main.bringToBack(); // routes share roads
      main.setStyle({ color, weight: bold * Math.max(1.3, size / 2), opacity: opacity(route) });
      stems.setStyle({ color, weight: bold * Math.max(0.6, size / 4), opacity: lit(route) ? 0.8 : 0.35 * opacity(route), dashArray: lit(route) ? "5 5" : undefined });
    }
    for (const [id, dot] of this.dots) {
      const routes = scene.routesTo(id);
      const route = routes.find(lit) ?? routes[0];
      const late = routes.some((r) => r.stops.some((stop) => stop.destination === id && stop.lateness));
      const [own, unserved] = [light.thing?.kind === "store" && light.thing.id === id, scene.plan && !route];
      const alarm = unserved || faulty.has(keyOf({ kind: "store", id }));
      const ring = alarm ? ink.bad : own ? ink.ink : late ? ink.wait : routes.length > 1 ? ink.faint : undefined;
      dot.setStyle({
        radius: size * (lit(route) ? 1.25 : 1) + (own ? 3 : ring ? 1.5 : 0),
        fillColor: route ? scene.colourOf(route) : unserved ? ink.card : ink.inbound,
        fillOpacity: opacity(route),
        color: ring ?? ink.card,
        opacity: alarm || own ? 1 : opacity(route),
        weight: ring ? 2.5 : 1,
        stroke: ring !== undefined || size > 3,
      });
    }
  }

  storeAt(at: L.Point, but?: string): Thing | undefined {
    const [point, below] = [this.map.containerPointToLatLng(at), this.map.containerPointToLatLng(at.add([0, reach]))];
    const near = [...this.dots].filter(([id, dot]) => id !== but && Math.abs(dot.getLatLng().lat - point.lat) <= Math.abs(below.lat - point.lat));
    const [best] = near.map(([id, dot]) => ({ id, away: this.map.latLngToContainerPoint(dot.getLatLng()).distanceTo(at) })).sort((a, b) => a.away - b.away);
    return best && best.away <= reach ? { kind: "store", id: best.id } : undefined;
  }

  routeAt(at: L.Point): Thing | undefined {
    const point = this.map.containerPointToLayerPoint(at);
    const away = (line: L.Polyline): number => line.closestLayerPoint(point)?.distanceTo(point) ?? Infinity;
    const [best] = this.ways.map(({ route, main, stems }) => ({ id: route.id, away: Math.min(away(main), away(stems) + reach / 2) })).sort((a, b) => a.away - b.away);
    return best && best.away <= reach ? { kind: "route", id: best.id } : undefined;
  }
}
