// A re-plan's changes, to be accepted or not.
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { type Change, usable } from "../messages";
import { subjectOf } from "../model/mentions";
import { accept, discard } from "../state/replan";
import { proposal } from "../state/search";
import { work } from "../state/work";
import { counted, money } from "../words";
import { List, Sentence } from "./notices";

const line = (change: Change): JSX.Element => <Sentence text={change.message} place={subjectOf(change)} />;

const costs = (before: string, after: string): string => (before === after ? `The cost stays at ${after}.` : `The cost goes from ${before} to ${after}.`);

export function Proposal(): JSX.Element | null {
  const holder = useRef<HTMLElement>(null);
  useEffect(() => holder.current?.focus(), []);
  const result = proposal.value?.result;
  if (!result) return null;
  const { plan, changes = [], adjustments = [], delays = [] } = result;
  const before = work.value.result?.plan;
  return (
    <section id="proposal" class="card panel" ref={holder} tabIndex={-1} aria-labelledby="proposal-heading">
      <h3 id="proposal-heading">What would change</h3>
      <div class="scrolls">
        <p>{plan && before ? costs(money(before.totalCost), money(plan.totalCost)) : "No plan was found."}</p>
        {plan && changes.length === 0 && <p>Every stop keeps its route, and every truck its door.</p>}
        <List tone="warning" heading={counted(delays.length, "late store")} items={delays} item={(d) => <Sentence text={d.message} place={{ kind: "store", id: d.destination }} />} />
        <List heading={`${counted(changes.length, "change")} of route or door`} items={changes} item={line} />
        <List heading={counted(adjustments.length, "other difference")} items={adjustments} item={line} />
      </div>
      <div class="fields foot">
        <button type="button" class="primary" disabled={!plan} onClick={accept}>{usable(result) ? "Accept" : "Accept, with its broken rules"}</button>
        <button type="button" onClick={discard}>Keep the old plan</button>
      </div>
    </section>
  );
}
