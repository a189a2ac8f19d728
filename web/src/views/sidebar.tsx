import { type Signal, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { addFiles, loadExample, loadFiles } from "../state/day";
import { compare, proposal, settings, solve } from "../state/search";
import { router } from "../state/server";
import { busy, result, site } from "../state/view";
import { work } from "../state/work";
import { onFields } from "./forms";

const examples = [
  ["morning", "A morning, with its timetable", "48"],
  ["trips", "Trips, part loads and breaks", "9"],
  ["bakery", "Bakery", "14"],
  ["regional", "Regional", "151"],
  ["terminal", "Terminal", "1,000"],
] as const;

const onFiles = (act: (files: File[]) => unknown) => ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
  if (input.files?.length) act([...input.files]);
  input.value = ""; // so that the same file can be chosen again once it is mended
};

function Day(): JSX.Element {
  const [first, added] = [useRef<HTMLInputElement>(null), useRef<HTMLInputElement>(null)];
  const { files } = work.value.reading;
  const remove = (file: File): void => {
    void loadFiles(files.filter((other) => other !== file));
    first.current?.focus();
  };
  return (
    <section aria-labelledby="day-heading">
      <h2 id="day-heading">Day</h2>
      <label id="drop">
        <input id="files" ref={first} type="file" multiple onChange={onFiles(loadFiles)} />
        <strong>Drop files, or choose them</strong>
        <span>Orders and site, as workbooks or CSV; or JSON, Solomon or VRPLIB</span>
      </label>
      <div id="chosen" hidden={files.length === 0}>
        <ul aria-label="The day's files">
          {files.map((file) => <li><span>{file.name}</span><button type="button" aria-label={`Remove ${file.name}`} onClick={() => remove(file)}>×</button></li>)}
        </ul>
        <button type="button" onClick={() => added.current?.click()}>Add a file</button>
        <input id="added" ref={added} type="file" multiple hidden onChange={onFiles(addFiles)} />
      </div>
      <div id="examples" class="row" role="group" aria-label="Examples">
        {examples.map(([name, text, size]) => <button type="button" title={`${size} destinations`} onClick={() => void loadExample(name)}>{text}</button>)}
      </div>
    </section>
  );
}

const bound = (setting: Signal<string>) => ({
  value: setting.value,
  onInput: ({ currentTarget }: { currentTarget: { value: string } }) => (setting.value = currentTarget.value),
});

function Search(): JSX.Element {
  const { day, locked } = work.value;
  const off = !day || proposal.value !== undefined || (busy.value && site.value.day?.dock !== day.dock);
  const { roads } = settings;
  return (
    <form aria-labelledby="search-heading" onSubmit={onFields(() => void solve())}>
      <h2 id="search-heading">Search</h2>
      <label>Engine
        <select id="engine" {...bound(settings.engine)}>
          <option value="ENGINE_JOINT">Joint</option>
          <option value="ENGINE_PAPER">The paper's</option>
          <option value="ENGINE_EXACT">Exact</option>
        </select>
      </label>
      <label>Doors
        <select id="mode" {...bound(settings.mode)}>
          <option value="SERVICE_MODE_MIXED">Mixed</option>
          <option value="SERVICE_MODE_EXCLUSIVE">Exclusive</option>
        </select>
      </label>
      <label>Seconds <input id="seconds" type="number" min="0.01" max="1000000" step="any" placeholder="automatic" {...bound(settings.seconds)} /></label>
      {(router.value?.available || day?.travel?.roads) && (
        <label class="tick" title={site.value.geography.onGlobe ? undefined : "Every place needs a latitude and a longitude"}>
          <input id="roads" type="checkbox" checked={roads.value} disabled={!site.value.geography.onGlobe} onChange={() => (roads.value = !roads.value)} />
          Real roads{router.value?.name && `, from ${router.value.name}`}
        </label>
      )}
      <div class="row">
        <button class="primary" disabled={off}>{locked.length > 0 ? "Solve the rest" : "Solve"}</button>
        <button type="button" disabled={off} onClick={() => void compare()}>Compare modes</button>
      </div>
    </form>
  );
}

/** On a phone it folds away once there is a plan, which would otherwise be a screen further down. */
export function Sidebar(): JSX.Element {
  const openFor = useSignal<object | undefined>(undefined);
  const shown = result.value?.plan;
  const folded = (shown !== undefined || busy.value) && openFor.value !== work.value;
  return (
    <aside class={folded ? "folded" : ""}>
      <div class="brand">
        <h1>dockroute</h1>
        {shown && <button type="button" aria-expanded={!folded} onClick={() => (openFor.value = folded ? work.value : undefined)}>Day and search</button>}
      </div>
      <Day />
      <Search />
    </aside>
  );
}
