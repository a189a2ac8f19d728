import { byId, colour, element, keepPainted } from "../dom";
import type { Instance } from "../messages";
import type { Bay, Scene } from "../scene";
import { describeStay, type Stay } from "../stays";
import { type Box, chartHeight, type Hours, Layout, steadyHours } from "./layout";
import { labelsWidth, paintTimetable } from "./paint";

// A bar may be only two pixels wide, so a pointer this near counts as on it.
const reach = 6;

/** Shows the lines beside a bar, and within the chart's width. */
function showTip([heading = "", ...lines]: string[], bar: Box, chart: HTMLElement): void {
  const tip = byId("tip");
  if (tip.textContent !== heading + lines.join("")) tip.replaceChildren(element("b", heading), ...lines.map((line) => element("p", line)));
  const below = bar.y + bar.height + 8;
  const fits = chart.getBoundingClientRect().top + below + tip.offsetHeight <= innerHeight;
  tip.style.left = `${Math.max(0, Math.min(bar.x, chart.clientWidth - tip.offsetWidth))}px`;
  tip.style.top = `${fits ? below : bar.y - 8 - tip.offsetHeight}px`;
}

/** The turn of the door's truck that is nearest by some measure, if any is within a limit. */
function nearest(bay: Bay, away: (stay: Stay) => number, limit = Infinity): number | undefined {
  const distances = bay.stays.map(away);
  const least = Math.min(...distances);
  return least < limit ? distances.indexOf(least) : undefined;
}

/** Draws a timed day's trucks, doors down and time across, and lets a truck be pointed at. */
export function showTimetable(scene: Scene): void {
  const canvas = byId<HTMLCanvasElement>("timetable");
  let day: Instance | undefined;
  let hours: Hours | undefined;
  let layout: Layout | undefined;

  const repaint = keepPainted(canvas, (pen, width, height) => {
    const ids = day?.dock.doors.map((door) => door.id) ?? [];
    layout = scene.plan && hours && new Layout(ids, hours, labelsWidth(pen, ids, width), width);
    if (layout) {
      paintTimetable(pen, layout, scene);
    } else {
      pen.fillStyle = colour("well");
      pen.fillRect(0, 0, width, height);
      pen.fillStyle = colour("faint");
      pen.fillText("Each door's trucks will show here.", width / 2, Math.min(height / 2, 170));
    }
    const shown = layout ? `, from ${scene.clock.moment(layout.hours.from)} to ${scene.clock.moment(layout.hours.to)}` : "";
    canvas.ariaLabel = `The timetable${shown}. Arrow keys go from truck to truck.`;
    if (layout && scene.truck) showTip(describeStay(scene.truck, scene), layout.bar(scene.truck), canvas);
    else byId("tip").replaceChildren();
  });
  scene.listeners.push(() => {
    hours = steadyHours(scene.stays, scene.clock, scene.day === day ? hours : undefined);
    day = scene.day;
    byId("timetable-frame").style.height = `${chartHeight(scene.bays.size)}px`;
    repaint();
  });

  canvas.onpointermove = canvas.onpointerdown = ({ offsetX, offsetY }) => {
    const at = layout;
    if (!at) return;
    const bay = scene.bays.get(at.doorAt(offsetY) ?? "");
    const turn = bay && nearest(bay, (stay) => Math.max(at.x(stay.start) - offsetX, offsetX - at.x(stay.end)), reach);
    if (bay !== scene.focus || turn !== scene.turn) scene.point(bay, turn);
  };
  canvas.onpointerleave = (event) => event.pointerType !== "touch" && scene.point(undefined);
  canvas.onblur = () => scene.point(undefined);

  const busyDoors = (): Bay[] => (layout?.ids ?? []).flatMap((id) => scene.bays.get(id) ?? []).filter((bay) => bay.stays.length > 0);
  canvas.onfocus = () => scene.focus || canvas.matches(":hover") || scene.point(busyDoors()[0], 0);
  canvas.onkeydown = (event) => {
    if (!event.key.startsWith("Arrow")) return;
    event.preventDefault();
    const { focus, truck, turn = 0 } = scene;
    const doors = busyDoors();
    if (!focus || !truck) return scene.point(doors[0], 0);
    const along = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (along) return scene.point(focus, focus.stays[turn + along] ? turn + along : turn);
    const next = doors[doors.indexOf(focus) + (event.key === "ArrowDown" ? 1 : -1)];
    if (next) scene.point(next, nearest(next, (stay) => Math.abs(stay.start - truck.start)));
  };
}
