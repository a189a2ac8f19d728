import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import { replanning } from "../state/replan";
import { proposal, reports } from "../state/search";
import { busy, day, scene, site } from "../state/view";
import { Charts } from "./charts";
import { Comparison } from "./comparison";
import { Details } from "./details";
import { Figures } from "./figures";
import { Floor } from "./floor/floor";
import { Header } from "./header";
import { Jobs } from "./jobs";
import { RouteMap } from "./map/map";
import { Notes, Notices } from "./notices";
import { Proposal } from "./proposal";
import { Replan } from "./replan";
import { Sidebar } from "./sidebar";
import { Table } from "./table/table";
import { Timetable } from "./timetable/timetable";
import { Tip } from "./tip";
import { TokenDialog } from "./token";

/** The charts stand beside the pictures while a search runs, and under them afterwards. */
function Desk(): JSX.Element {
  const charted = useComputed(() => reports.value.length > 0).value;
  const planned = useComputed(() => scene.value.plan !== undefined).value;
  const panel = proposal.value ? <Proposal /> : replanning.value && planned && !busy.value ? <Replan /> : <Table />;
  return (
    <div class="desk">
      <div class="pictures scrolls">
        <Comparison />
        {site.value.timed && <Timetable />}
        <RouteMap />
        <Floor />
        {charted && !busy.value && <Charts />}
        <Notes />
      </div>
      <div class="side">
        <Notices />
        {charted && busy.value && <Charts />}
        {panel}
        <Details />
      </div>
    </div>
  );
}

function Welcome(): JSX.Element {
  return (
    <div class="welcome">
      <Notices />
      <ol class="card">
        <li><b>Bring a day</b> Drop in today's orders and your site's workbook, or pick an example.</li>
        <li><b>Solve it</b> Doors, times and routes are planned together, as you watch.</li>
        <li><b>Make it yours</b> Drag a stop or a truck, and see at once what it costs. Re-plan when a supplier is late.</li>
        <li><b>Hand it out</b> Print a page for each driver, door and supplier.</li>
      </ol>
    </div>
  );
}

export function App(): JSX.Element {
  return (
    <>
      <Sidebar />
      <main>
        <Header />
        <Figures />
        {day.value ? <Desk /> : <Welcome />}
      </main>
      <Jobs />
      <Tip />
      <TokenDialog />
    </>
  );
}
