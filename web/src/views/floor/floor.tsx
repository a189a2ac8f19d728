import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Thing } from "../../model/things";
import { choice, choose, faulty, light, scene } from "../../state/view";
import { work } from "../../state/work";
import { usePainted } from "../canvas";
import { beginDrag, landing, takeDrops } from "../drag";
import { across } from "../keys";
import { hover } from "../tip";
import { Layout } from "./layout";
import { paintFloor } from "./paint";

export function Floor(): JSX.Element {
  const canvas = usePainted((pen, width, height) => (
    paintFloor(pen, new Layout(scene.value, width, height), { light: light.value, faulty: faulty.value, locked: work.value.locked, landing: landing.value?.door })
  ));
  const layout = (): Layout => new Layout(scene.value, canvas.current?.clientWidth ?? 0, canvas.current?.clientHeight ?? 0);
  useEffect(() => takeDrops(canvas.current, ({ x, y }) => {
    const truck = layout().truckAt(x, y);
    return { door: layout().bayAt(x, y)?.door.id, route: truck?.kind === "route" ? truck.id : undefined };
  }), []);

  const under = ({ offsetX, offsetY }: MouseEvent): Thing | undefined => {
    const bay = layout().bayAt(offsetX, offsetY);
    return bay && { kind: "door", id: bay.door.id };
  };
  const press = (event: PointerEvent): void => {
    const truck = layout().truckAt(event.offsetX, event.offsetY);
    if (truck && event.pointerType !== "touch") beginDrag(event, truck);
  };
  const walk = (event: KeyboardEvent): void => {
    if (!event.key.startsWith("Arrow")) return;
    event.preventDefault();
    const [at, { bays }, along] = [layout(), scene.value, across[event.key]];
    const from = bays.get(choice.value.door ?? "");
    const wall = [...bays.values()].filter((bay) => bay.wall === from?.wall);
    const to = !from ? (at.nearest(0, 0) ?? at.nearest(1, 0)) : along ? wall[wall.indexOf(from) + along] : at.nearest(Number(event.key === "ArrowDown"), at.centre(from));
    if (to) choose({ kind: "door", id: to.door.id });
  };
  return (
    <section class="card floor">
      <div class="heading"><h3>Dock floor</h3><span class="hint">Freight goes from a door's grey part to its route's colour</span></div>
      <div class="frame">
        <canvas
          id="floor" ref={canvas} tabIndex={0} role="application" aria-label="The dock floor. Arrow keys go from door to door."
          onKeyDown={walk} onClick={(event) => choose(under(event))}
          onPointerDown={press} onPointerMove={(event) => hover(event, under(event))} onPointerLeave={(event) => hover(event)}
        />
      </div>
    </section>
  );
}
