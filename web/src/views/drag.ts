// Dragging, which goes from any view to any other.
import { signal } from "@preact/signals";
import { type Edit, moveStop, moveTruck } from "../model/edits";
import type { Scene } from "../model/scene";
import { nameThing, type Thing } from "../model/things";
import { edit } from "../state/edit";
import { chosen, editable, scene } from "../state/view";

/** What lies under the pointer. */
export interface Target {
  route?: string;
  /** The store before which a stop would come, or else after it. */
  beside?: string;
  after?: boolean;
  door?: string;
  start?: number;
}

/** It is given the pointer's place within the view, and the element there. */
type Finder = (at: { x: number; y: number; element: Element }, load: Thing) => Target | undefined;

const finders = new WeakMap<Element, Finder>();

export function takeDrops(view: Element | null, finder: Finder): void {
  if (view) finders.set(view, finder);
}

export const dragged = signal<{ x: number; y: number; text: string; allowed: boolean }>();
export const landing = signal<Target & { load: Thing }>();

function targetAt({ clientX, clientY }: PointerEvent, load: Thing): Target | undefined {
  const element = document.elementFromPoint(clientX, clientY);
  for (let view = element; element && view; view = view.parentElement) {
    const finder = finders.get(view);
    if (!finder) continue;
    const { left, top } = view.getBoundingClientRect();
    return finder({ x: clientX - left, y: clientY - top, element }, load);
  }
  return undefined;
}

function editFor(now: Scene, load: Thing, { route, beside, after, door, start }: Target): Edit | undefined {
  if (load.kind !== "store") return door === undefined ? undefined : moveTruck(now, load, door, start ?? now.stayOf(load)?.start);
  if (route === undefined || beside === load.id) return undefined;
  const others = now.stayOf({ kind: "route", id: route })?.route?.stops.filter((stop) => stop.destination !== load.id) ?? [];
  const index = others.findIndex((stop) => stop.destination === beside);
  return moveStop(now, load, { route, index: index < 0 ? undefined : index + Number(after ?? false) });
}

/** Scrolls a list while the pointer is near its top or bottom. */
function scrollNear({ clientX, clientY }: PointerEvent): void {
  const list = document.elementFromPoint(clientX, clientY)?.closest(".scrolls");
  const { top = 0, bottom = 0 } = list?.getBoundingClientRect() ?? {};
  list?.scrollBy(0, clientY < top + 28 ? -14 : clientY > bottom - 20 ? 14 : 0);
}

// A pointer that moves less than this is clicking.
const slack = 5;

/** Follows a pointer that went down on a stop or a truck. Escape calls the drag off. */
export function beginDrag(down: PointerEvent, load: Thing): void {
  if (down.button !== 0 || !editable.value || load.kind === "door") return;
  const over = new AbortController();
  const listening = { signal: over.signal, capture: true };
  let last: PointerEvent | undefined;
  const scrolling = setInterval(() => last && scrollNear(last), 30);
  const end = (): void => {
    over.abort();
    clearInterval(scrolling);
    dragged.value = landing.value = undefined;
  };
  addEventListener("pointermove", (event) => {
    if (!last && Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) < slack) return;
    last = event;
    const target = targetAt(event, load);
    const label = target && editFor(scene.value, load, target)?.label;
    dragged.value = { x: event.clientX, y: event.clientY, text: label ?? nameThing(load, scene.value), allowed: label !== undefined };
    const next = label ? { ...target, load } : undefined;
    if (JSON.stringify(next) !== JSON.stringify(landing.value)) landing.value = next;
  }, listening);
  addEventListener("pointerup", (event) => {
    const target = last && targetAt(event, load);
    end();
    if (!last) return;
    // The click that follows is no choice.
    addEventListener("click", (click) => click.stopPropagation(), { capture: true, once: true, signal: AbortSignal.timeout(50) });
    chosen.value = load;
    if (target) edit((now) => editFor(now, load, target));
  }, listening);
  addEventListener("pointercancel", end, listening);
  addEventListener("keydown", (event) => event.key === "Escape" && end(), listening);
}
