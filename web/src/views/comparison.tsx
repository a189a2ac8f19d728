import type { JSX } from "preact";
import { type Comparison as Both, lastWord, usable } from "../messages";
import { chooseMode, comparison } from "../state/search";
import { work } from "../state/work";
import { money, short } from "../words";

function saving({ saving, gapPercent = 0, mixed }: Both): string {
  if (saving === undefined) return usable(mixed) ? "Only flexible doors gave a feasible plan" : "Neither mode gave a feasible plan";
  return saving > 0 ? `Flexible doors save ${money(saving)}, or ${short(-gapPercent)}%` : "Flexible doors save nothing on this day";
}

/** The saving, with a button for each plan. */
export function Comparison(): JSX.Element | null {
  const both = comparison.value;
  if (!both || both.day.dock !== work.value.day?.dock) return null;
  const changes = both.changes.map((change) => `${change.door} ${lastWord(change.exclusive)} → ${lastWord(change.mixed)}`);
  return (
    <section id="comparison" class="card" aria-label="Comparison">
      <h3>{saving(both)}</h3>
      <div class="row">
        {(["exclusive", "mixed"] as const).map((mode) => (
          <button type="button" aria-pressed={work.value.result === both[mode]} onClick={() => chooseMode(mode)}>
            {mode === "mixed" ? "Mixed" : "Exclusive"}: {both[mode].plan && usable(both[mode]) ? money(both[mode].plan.totalCost) : "no plan"}
          </button>
        ))}
      </div>
      <p>{changes.length > 0 ? `Doors that change role: ${changes.join(", ")}` : "No door changes its role."}</p>
    </section>
  );
}
