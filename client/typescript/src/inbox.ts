import { setImmediate } from "node:timers/promises";

import { clone, create } from "@bufbuild/protobuf";

import { PlanSchema, WarningDetailSchema } from "./gen/dockroute/v1/plan_pb.js";
import { type Options, type Progress, type Result, ResultSchema, Status, type StopReason } from "./gen/dockroute/v1/solve_pb.js";
import { unbegunResult } from "./unbegun.js";

/**
 * Takes a solve's reports as fast as they come, whatever their reader does. A cancelled
 * call discards what is unread, and the best plan must not be among it.
 */
export class Inbox {
  /** Whether the search got its cores. */
  begun = false;
  readonly #soFar = create(ResultSchema, { status: Status.NOT_FOUND });
  #unseen: Progress | undefined;
  #closed = false;
  readonly #waiting: (() => void)[] = [];

  /** Replaces an unseen report, but keeps what is only ever reported once. */
  put(progress: Progress): void {
    if (!progress.queued) this.#note(progress);
    if (this.#unseen) {
      progress.plan ??= this.#unseen.plan;
      progress.warnings = [...this.#unseen.warnings, ...progress.warnings];
      progress.warningDetails = [...this.#unseen.warningDetails, ...progress.warningDetails];
    }
    this.#unseen = progress;
    this.#wake();
  }

  /** Waits for a report. There is none once the inbox is closed and empty. */
  async take(): Promise<Progress | undefined> {
    while (!this.#unseen && !this.#closed) await new Promise<void>((wake) => this.#waiting.push(wake));
    // A reader that blocks the thread would otherwise fall ever further behind the socket.
    await setImmediate();
    const progress = this.#unseen;
    this.#unseen = undefined;
    return progress ?? (this.#closed ? undefined : this.take());
  }

  close(): void {
    this.#closed = true;
    this.#wake();
  }

  /** Stands in for the Result that a cancelled stream cannot carry. */
  resultSoFar(options: Options, stopReason: StopReason): Result {
    return { ...(this.begun ? this.#soFar : unbegunResult(options)), stopReason };
  }

  /** Copies what a Result needs, as the report itself goes to the reader for good. */
  #note({ seed, version, iterations, elapsed, warnings, warningDetails, lowerBound, plan }: Progress): void {
    this.begun = true;
    const result = Object.assign(this.#soFar, { seed, version, iterations, elapsed: elapsed && { ...elapsed } });
    result.warnings = result.warnings.concat(warnings);
    result.warningDetails = result.warningDetails.concat(warningDetails.map((detail) => clone(WarningDetailSchema, detail)));
    if (lowerBound !== undefined) result.lowerBound = lowerBound;
    if (plan) {
      result.status = Status.FEASIBLE;
      result.plan = clone(PlanSchema, plan);
    }
  }

  #wake(): void {
    for (const wake of this.#waiting.splice(0)) wake();
  }
}
