import { computed, signal, useComputed, useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Route } from "../../messages";
import { keyOf, type Light } from "../../model/things";
import { busy, choice, choose, chosen, editable, faulty, point, scene } from "../../state/view";
import { work } from "../../state/work";
import { beginDrag, landing, takeDrops } from "../drag";
import { across, down } from "../keys";
import { doorRows, routeRows, type Row, supplierRows } from "./rows";

const lists = { Routes: ["Door", "Time", "Load"], Suppliers: ["Door", "Time", "Load"], Doors: ["Trucks", "In", "Out"] };
type List = keyof typeof lists;

const list = signal<List>("Routes");
/** The routes that the planner has opened or shut. Those of a small day begin open. */
const opened = signal(new Map<string, boolean>());
const smallDay = 80;

const reading = computed(() => work.value.reading);
reading.subscribe(() => (opened.value = new Map()));

function setOpen(id: string, open: boolean): void {
  if (opened.peek().get(id) !== open) opened.value = new Map(opened.peek()).set(id, open);
}

const isOpen = ({ id }: Route): boolean => !busy.value && (opened.value.get(id) ?? scene.value.site.places.has.store.size <= smallDay);

function isChosen({ thing }: Row, light: Light): boolean {
  return thing !== undefined && keyOf(thing) === keyOf(light.thing) && (!thing.route || thing.route === light.stay?.route?.id);
}

/** A row that is not chosen is lit if it is the chosen thing's truck or door, or has a part in it. */
function isLit({ thing }: Row, light: Light): boolean {
  if (thing?.kind === "door") return thing.id === light.door;
  const stay = thing?.kind === "store" ? undefined : scene.value.stayOf(thing);
  return stay !== undefined && (stay.route ? light.routes.has(stay.route) : light.stays.has(stay));
}

function lookOf(row: Row, own: boolean): string {
  const [{ thing, target }, at] = [row, landing.value];
  const lands = target && at && target.route === at.route && target.beside === at.beside && target.door === at.door;
  return [thing?.kind ?? "plain", own && "chosen", isLit(row, choice.value) && "lit", faulty.value.has(keyOf(thing)) && "broken", lands && (at.after ? "landing after" : "landing")].filter(Boolean).join(" ");
}

/** `entry` is the one row that Tab reaches. */
interface LineProps { row: Row; look: string; own: boolean; entry: boolean }

/** Of a thousand rows, only those that look different are made anew. */
const Line = (props: LineProps): JSX.Element => useMemo(() => line(props), [props.row, props.look, props.entry]);

function line({ row, look, own, entry }: LineProps): JSX.Element {
  const { thing, name, note, remark, cells, colour, number, open } = row;
  const press = (event: PointerEvent): void => {
    if (thing && (event.pointerType !== "touch" || (event.target as Element).closest(".grip"))) beginDrag(event, thing);
  };
  const fold = (event: Event): void => {
    event.stopPropagation();
    setOpen(thing?.id ?? "", !open);
  };
  return (
    <tr
      class={look} data-key={row.key} tabIndex={thing && (entry ? 0 : -1)} aria-selected={own} aria-expanded={open}
      onClick={() => thing && choose(thing)} onPointerDown={press} onPointerEnter={(event) => event.pointerType !== "touch" && !event.buttons && point(thing)}
    >
      <td>
        {open !== undefined && <button type="button" class="fold" tabIndex={-1} aria-label={`Stops of ${name}`} style={{ background: colour }} onClick={fold}>›</button>}
        {number && <span class="grip">{number}</span>}
      </td>
      <th scope="row" colSpan={4 - cells.length}><span>{name}</span> <small>{note}</small>{remark && <em>{remark}</em>}</th>
      {cells.map((text) => <td>{text}</td>)}
    </tr>
  );
}

/** Routes with their stops, suppliers, and doors. */
export function Table(): JSX.Element {
  const body = useRef<HTMLDivElement>(null);
  const hadFocus = useRef(false);
  const rows = useComputed(() => (
    list.value === "Routes" ? routeRows(scene.value, isOpen) : list.value === "Doors" ? doorRows(scene.value, work.value.locked) : supplierRows(scene.value)
  )).value;

  useSignalEffect(() => {
    const { thing, stay } = choice.value;
    if (thing?.kind === "store" && stay?.route) setOpen(stay.route.id, true);
  });
  useSignalEffect(() => {
    const { kind, id = "" } = chosen.value ?? {};
    if (kind) list.value = kind === "door" ? "Doors" : kind === "origin" ? "Suppliers" : "Routes";
    if (kind === "route" && !body.current?.contains(document.activeElement)) setOpen(id, true);
  });

  // A stop that moves to another route is a new row, to which the focus follows it.
  hadFocus.current = body.current?.contains(document.activeElement) ?? false;
  const own = rows.find((row) => isChosen(row, choice.value));
  useLayoutEffect(() => {
    const [holder, line] = [body.current, body.current?.querySelector<HTMLElement>(".chosen")];
    if (!holder || !line) return;
    if (hadFocus.current || (document.activeElement === document.body && own?.thing?.kind === "store")) line.focus({ preventScroll: true });
    const [outer, inner] = [holder.getBoundingClientRect(), line.getBoundingClientRect()];
    const above = inner.top - outer.top - 30;
    if (above < 0 || inner.bottom > outer.bottom) holder.scrollTop += above - (hadFocus.current && above > 0 ? outer.height - inner.height - 40 : outer.height / 3);
  }, [own?.key, own?.number, chosen.value]);
  useLayoutEffect(() => takeDrops(body.current, ({ y, element }) => {
    const line = element.closest("tr");
    const target = rows.find((row) => row.key === line?.dataset.key)?.target;
    return target && line && target.beside !== undefined ? { ...target, after: y + (body.current?.scrollTop ?? 0) > line.offsetTop + line.offsetHeight / 2 } : target;
  }), [rows]);

  useLayoutEffect(() => () => point(undefined), []);

  const walk = (event: KeyboardEvent): void => {
    const things = rows.filter((row) => row.thing);
    const at = things.findIndex((row) => row.key === (event.target as HTMLElement).closest("tr")?.dataset.key);
    const [row, step] = [things[at], event.key === "Enter" || event.key === " " ? 0 : down[event.key]];
    if (step !== undefined) choose((things[at + step] ?? row)?.thing);
    else if (across[event.key] && row?.thing?.kind === "route") setOpen(row.thing.id, event.key === "ArrowRight");
    else return;
    event.preventDefault();
  };
  const entry = own ?? rows.find((row) => row.thing);
  return (
    <section id="table" class={`card table ${editable.value ? "editable" : ""}`} aria-label="Routes, suppliers and doors">
      <div class="tabs">
        {(Object.keys(lists) as List[]).map((name) => <button type="button" aria-pressed={list.value === name} onClick={() => (list.value = name)}>{name}</button>)}
      </div>
      <div class="scrolls" ref={body} onPointerLeave={() => point(undefined)}>
        <table role="treegrid" aria-label={list.value} onKeyDown={walk}>
          <thead><tr><td /><th>{list.value === "Routes" ? "Route and stops" : "Name"}</th>{lists[list.value].map((name) => <th>{name}</th>)}</tr></thead>
          <tbody>{rows.map((row) => <Line key={row.key} row={row} look={lookOf(row, row === own)} own={row === own} entry={row === entry} />)}</tbody>
        </table>
      </div>
    </section>
  );
}
