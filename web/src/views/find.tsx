import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { find, type Found } from "../model/find";
import type { Thing } from "../model/things";
import { choose, scene } from "../state/view";
import { down } from "./keys";

const mostShown = 8;

export function Find({ id = "find", label = "Find a store", only }: { id?: string; label?: string; only?: Thing["kind"] }): JSX.Element {
  const [query, active] = [useSignal(""), useSignal(0)];
  const open = query.value.trim() !== "";
  const found = open ? find(query.value, scene.value, only) : [];
  const shown = found.slice(0, mostShown);
  const take = (one?: Found): void => {
    if (!one) return;
    query.value = "";
    choose(one.thing);
    // From there the keys move it, and Tab reaches its controls.
    requestAnimationFrame(() => document.getElementById("details")?.focus({ preventScroll: true }));
  };
  const hear = (event: KeyboardEvent): void => {
    const step = down[event.key];
    if (step) active.value = Math.max(0, Math.min(active.value + step, shown.length - 1));
    else if (event.key === "Enter") take(shown[active.value]);
    else if (event.key === "Escape") query.value = "";
    else return;
    event.preventDefault();
  };
  return (
    <div class="find">
      <input
        id={id} type="text" role="combobox" placeholder={label} aria-label={label} autocomplete="off" value={query.value}
        aria-expanded={open} aria-controls={`${id}-list`} aria-activedescendant={shown.length > 0 ? `${id}-${active.value}` : undefined}
        onKeyDown={hear} onBlur={() => (query.value = "")} onInput={({ currentTarget }) => ([query.value, active.value] = [currentTarget.value, 0])}
      />
      <ul id={`${id}-list`} role="listbox" hidden={!open} onMouseDown={(event) => event.preventDefault()}>
        {shown.map((one, i) => <li id={`${id}-${i}`} role="option" aria-selected={i === active.value} onClick={() => take(one)}>{one.name} <small>{one.note}</small></li>)}
        {found.length === 0 && <li class="hint">Nothing has that name.</li>}
        {found.length > mostShown && <li class="hint">and {found.length - mostShown} more</li>}
      </ul>
    </div>
  );
}
