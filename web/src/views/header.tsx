import { useComputed, useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import type { Instance } from "../messages";
import { activity, showError } from "../state/activity";
import { step } from "../state/edit";
import { replanning } from "../state/replan";
import { proposal } from "../state/search";
import { download, print } from "../state/sheets";
import { busy, day, editable } from "../state/view";
import { former, undone, work } from "../state/work";
import { counted } from "../words";
import { Find } from "./find";
import { onFields } from "./forms";

const formats = { xlsx: "Workbook", html: "Pages", csv: "CSV", svg: "Picture", geojson: "GeoJSON", text: "Text", json: "JSON", sol: "CVRPLIB" };

function sizes({ date, dock, origins, destinations, travel }: Instance): string {
  const crews = dock.timetable?.crews;
  const counts = [counted(dock.doors.length, "door"), counted(origins.length, "supplier"), counted(destinations.length, "store")];
  return [date, ...counts, crews && counted(crews, "crew"), travel?.roads && "real roads"].filter(Boolean).join(" · ");
}

function Steps(): JSX.Element | null {
  if (busy.value || proposal.value || !(former.value || undone.value || editable.value)) return null;
  return (
    <div class="joined">
      <button type="button" disabled={!former.value} title={former.value && `Undo: ${work.value.label} (Ctrl+Z)`} onClick={() => step(-1)}>Undo</button>
      <button type="button" disabled={!undone.value} title={undone.value && `Redo: ${undone.value.label} (Ctrl+Y)`} onClick={() => step(1)}>Redo</button>
    </div>
  );
}

export function Header(): JSX.Element {
  const stop = useComputed(() => activity.value?.stop).value;
  useSignalEffect(() => void (document.title = day.value?.name ? `${day.value.name} · dockroute` : "dockroute"));
  return (
    <header>
      <div>
        <h2 id="title">{day.value ? day.value.name || "Unnamed day" : "Plan a cross-dock's day"}</h2>
        <p id="subtitle">{day.value ? sizes(day.value) : "Drop in a day, or pick an example."}</p>
      </div>
      <div class="tools">
        {day.value && <Find />}
        {stop && <button type="button" onClick={stop.act}>{stop.label}</button>}
        <Steps />
        {editable.value && (
          <>
            <button type="button" aria-pressed={replanning.value} onClick={() => (replanning.value = !replanning.value)}>Re-plan</button>
            <form class="joined" onSubmit={onFields((field) => void download(field("format")).catch(showError))}>
              <select id="format" name="format" aria-label="Format">{Object.entries(formats).map(([value, text]) => <option value={value}>{text}</option>)}</select>
              <button>Download</button>
            </form>
            <button type="button" onClick={() => void print().catch(showError)}>Print</button>
          </>
        )}
      </div>
    </header>
  );
}
