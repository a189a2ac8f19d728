import type { Connection, Limits } from "./connection.js";
import { type Day, parseDay } from "./day.js";
import { DockrouteError, hasCode } from "./error.js";
import { type Progress, type Result, StopReason } from "./gen/dockroute/v1/solve_pb.js";
import type { SolveRequest } from "./gen/dockroute/v1/solver_service_pb.js";
import { Inbox } from "./inbox.js";
import { type SolveOptions, toLimits, toOptions } from "./options.js";

/** A running solve. Loop over it for progress; leaving the loop cancels it and keeps the best plan. */
export interface Search extends AsyncIterable<Progress> {
  /** Settles when the search has ended or been stopped, with or without a loop. */
  readonly result: Promise<Result>;
}

export function startSearch(connection: Connection, day: Day, options: SolveOptions): Search {
  const inbox = new Inbox();
  const stopper = new AbortController();
  const stop = () => {
    stopper.abort();
  };
  if (options.signal?.aborted) stop();
  options.signal?.addEventListener("abort", stop);
  const result = run(connection, day, { ...options, signal: stopper.signal }, inbox).finally(() => {
    options.signal?.removeEventListener("abort", stop);
    inbox.close();
  });
  // A failure is thrown where the caller looks, which may be the loop alone.
  const ended = result.catch(() => undefined);
  return {
    result,
    async *[Symbol.asyncIterator]() {
      try {
        for (let progress; (progress = await inbox.take()) && !stopper.signal.aborted; ) yield progress;
        await result;
      } finally {
        stop();
        await ended;
      }
    },
  };
}

async function run(connection: Connection, day: Day, given: SolveOptions, inbox: Inbox): Promise<Result> {
  const limits = toLimits(given);
  const options = toOptions(given);
  let fileWarnings: string[] = [];
  const withWarnings = (result: Result) => ({ ...result, warnings: [...fileWarnings, ...result.warnings] });
  try {
    const { instance, warnings } = await parseDay(connection, day, limits, given.roads);
    fileWarnings = warnings;
    return withWarnings(await follow(connection, { instance, options }, limits, inbox));
  } catch (error) {
    if (hasCode(error, "CANCELLED") && limits.signal?.aborted) {
      return withWarnings(inbox.resultSoFar(options, StopReason.CANCELLED));
    }
    if (hasCode(error, "DEADLINE_EXCEEDED") && limits.deadline !== undefined) {
      return withWarnings(inbox.resultSoFar(options, StopReason.DEADLINE));
    }
    if (error instanceof DockrouteError && inbox.begun) {
      error.result = withWarnings(inbox.resultSoFar(options, StopReason.CANCELLED));
    }
    throw error;
  }
}

/** Reads on past the result, so that the server sees a call that ended and not one that was cancelled. */
function follow(connection: Connection, request: Pick<SolveRequest, "instance" | "options">, limits: Limits, inbox: Inbox) {
  return connection.call(limits, async (rpc) => {
    let result: Result | undefined;
    try {
      for await (const { event } of connection.solver.solve(request, rpc)) {
        if (event.case === "progress") inbox.put(event.value);
        if (event.case === "result") result = event.value;
      }
    } catch (error) {
      if (!result) throw error;
    }
    if (!result) throw new DockrouteError("INTERNAL", "the server ended the solve without a result");
    return result;
  });
}
