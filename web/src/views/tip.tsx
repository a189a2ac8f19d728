import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { describe } from "../model/describe";
import type { Thing } from "../model/things";
import { point, scene } from "../state/view";
import { dragged } from "./drag";

const hovered = signal<{ x: number; y: number; thing: Thing }>();

// What was pointed at may move away, or the planner may have turned to the keys.
for (const type of ["keydown", "scroll"]) addEventListener(type, () => (hovered.value = undefined), { capture: true });

/** Lights what a mouse is over in a picture, and describes it beside the pointer. */
export function hover(event: PointerEvent, thing?: Thing): void {
  const over = event.pointerType === "touch" || event.buttons ? undefined : thing;
  point(over);
  hovered.value = over && { x: event.clientX, y: event.clientY, thing: over };
  (event.currentTarget as HTMLElement).classList.toggle("over", over !== undefined);
}

/** On the side of the pointer that has more room. */
const beside = ({ x, y }: { x: number; y: number }): Record<string, string> => ({
  left: `${x}px`,
  top: `${y}px`,
  translate: `${x > innerWidth / 2 ? "calc(-100% - 12px)" : "12px"} ${y > innerHeight / 2 ? "calc(-100% - 12px)" : "16px"}`,
});

export function Tip(): JSX.Element | null {
  const [load, at] = [dragged.value, hovered.value];
  if (load) return <div id="load" class={load.allowed ? "allowed" : ""} style={beside(load)}>{load.text}</div>;
  if (!at || !scene.value.has(at.thing)) return null;
  const [heading, ...lines] = describe(at.thing, scene.value);
  return <div id="tip" style={beside(at)}><b>{heading}</b>{lines.map((line) => <p>{line}</p>)}</div>;
}
