// Errors, broken rules, warnings and notes, which lead to the places that they concern.
import { useComputed } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Mentions } from "../messages";
import { pieces, placeOf } from "../model/mentions";
import { keyOf, type Thing } from "../model/things";
import { activity, trouble } from "../state/activity";
import { unsaved } from "../state/saved";
import { choose, result, scene, violations } from "../state/view";
import { work } from "../state/work";
import { counted } from "../words";

const mostListed = 200;
const nouns = { door: "Door", origin: "Supplier", route: "Route", store: "Store" };

/** A sentence, in which each id is a link. A click anywhere else in it goes to its main place. */
export function Sentence({ text, mentions, place }: { text: string; mentions?: Mentions; place?: Thing }): JSX.Element {
  const { parts, rest } = pieces(text, scene.value, mentions);
  const main = place && scene.value.has(place) ? place : parts.find((part) => part.thing)?.thing ?? rest[0];
  const go = (thing: Thing) => (event: Event): void => {
    event.stopPropagation();
    choose(thing);
  };
  const link = (thing: Thing, text: string): JSX.Element => <button type="button" class="link" onClick={go(thing)}>{text}</button>;
  return (
    <li class={main && "leads"} onClick={main && go(main)}>
      {parts.map(({ text, thing }) => (thing ? link(thing, text) : text))}
      {rest.filter((thing) => keyOf(thing) !== keyOf(main)).map((thing) => [" · ", link(thing, `${nouns[thing.kind]} ${thing.id}`)])}
      {main && <button type="button" class="link show" aria-label="Show">›</button>}
    </li>
  );
}

interface ListProps<T> { id?: string; tone?: string; heading: string; items: T[]; open?: boolean; item: (item: T) => JSX.Element; children?: ComponentChildren }

export function List<T>({ id, tone = "", heading, items, open = true, item, children }: ListProps<T>): JSX.Element | null {
  if (items.length === 0) return null;
  return (
    <details id={id} class={`notice ${tone}`} open={open}>
      <summary>{heading}</summary>
      {children}
      <ul>{items.slice(0, mostListed).map(item)}{items.length > mostListed && <li>and {items.length - mostListed} more</li>}</ul>
    </details>
  );
}

export function Notices(): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => void (trouble.value && holder.current?.scrollIntoView({ block: "nearest" })), [trouble.value]);
  // A job that never began has no warnings, though its day may.
  const warnings = useComputed(() => activity.value?.warnings ?? (result.value?.warnings.length ? result.value : work.value).warnings).value;
  const details = useComputed(() => new Map([work.value, result.value, activity.value].flatMap((holder) => holder?.warningDetails ?? []).map((d) => [d.message, d.mentions]))).value;
  const { heading = "", problems = [] } = trouble.value ?? {};
  const broken = violations.value;
  return (
    <div class="notices" ref={holder}>
      <div id="problems" role="alert">
        <List tone="card bad" heading={heading} items={problems} item={({ field, description }) => <li>{field && <><b>{field}</b> </>}{description}</li>} />
        <List
          tone="card bad" heading={result.value?.plan ? counted(broken.length, "broken rule") : "This day is impossible"} items={broken}
          item={(violation) => <Sentence text={violation.message} mentions={violation.mentions} place={placeOf(violation, scene.value)} />}
        >
          {result.value?.advice && <p>{result.value.advice}</p>}
        </List>
      </div>
      <List id="warnings" tone="card warning" heading={counted(warnings.length, "warning")} items={warnings} item={(text) => <Sentence text={text} mentions={details.get(text)} />} />
      {unsaved.value && <p class="card notice warning" role="status">This browser does not let the page save. A reload would lose your changes.</p>}
    </div>
  );
}

export const Notes = (): JSX.Element | null => <List id="notes" tone="card" heading="Notes" items={work.value.reading.notes} item={(text) => <li>{text}</li>} />;
