import type { Limits } from "./connection.js";
import { badInput } from "./error.js";
import { type Plan, type PlanJson, PlanSchema } from "./gen/dockroute/v1/plan_pb.js";
import { type Options, OptionsSchema, type Progress } from "./gen/dockroute/v1/solve_pb.js";
import { toMessage } from "./json.js";

/** What any call takes. */
export interface CallOptions {
  /** Cancels the call. A solve or a comparison then gives its best plans; any other call fails with `CANCELLED`. */
  signal?: AbortSignal | undefined;
  /** The call's deadline, waiting included. A search finishes just before it. Default: none. */
  timeoutMs?: number | undefined;
}

/** What a call that takes a day takes. */
export interface DayOptions extends CallOptions {
  /** Have the server's router give the day's distances and times, and its routes their shapes. Default: as the day says. */
  roads?: boolean | undefined;
}

/** What a call that reports progress takes. */
export interface ProgressOptions extends CallOptions {
  /** Called one report at a time; a promise that it returns is awaited. If it throws, the call ends with that error. */
  onProgress?: ((progress: Progress) => unknown) | undefined;
}

/** How to search. The first limit reached ends the search; with none, it takes up to about 30 s. */
export interface SolveOptions extends DayOptions {
  /** Default: "joint". */
  engine?: "joint" | "paper" | "exact" | undefined;
  /** Counts from when the search gets its cores. Default: none. */
  timeLimitMs?: number | undefined;
  /** Moves to try, over all chains. The same seed, iterations and chains give the same plan. Default: none. */
  iterations?: number | bigint | undefined;
  /** Stop at a feasible plan that costs no more. Default: none. */
  targetCost?: number | undefined;
  /** Stop when the best plan has not improved for this long. Default: none. */
  stallLimitMs?: number | undefined;
  /** Default: 1. */
  seed?: number | bigint | undefined;
  /** Chains to run in parallel, each on a core. Default: one for each core of the server. */
  chains?: number | undefined;
  /** Time between reports. Default: 100. */
  progressIntervalMs?: number | undefined;
  /** The parameters of the paper's engine. Default: the paper's. */
  paper?:
    | { initialTemperature?: number; alpha?: number; maxInnerLoop?: number; limit?: number; limitInt?: number }
    | undefined;
  /** A plan to go on from. It may be stale. Default: none. */
  start?: Plan | PlanJson | undefined;
  /** Keep the stop sequences of `start` and choose doors afresh. Default: false. */
  keepRoutes?: boolean | undefined;
  /** Doors that keep all that `start` has at them, and take nothing more. Default: none. */
  lockedDoors?: readonly string[] | undefined;
  /** Keep close to `start`, at a `changeCost` in proportion to the day's own costs unless one is given. Default: false. */
  replan?: boolean | undefined;
  /** The price of each stop that leaves its route in `start`, and of each truck that leaves its door. Default: 0, or with `replan` the day's own. */
  changeCost?: number | undefined;
  /** The time of day, in the day's unit. The work of `start` that began before it stays, and no other begins before it. Default: none. */
  now?: number | undefined;
  /** The warnings of `parseInstance`, to head those of the result. A day given as paths brings its own. Default: none. */
  warnings?: readonly string[] | undefined;
}

/** The header that carries a timeout holds eight digits. */
const maxTimeoutMs = 99_999_999;

/** Starts the clock, which then covers every request that a call makes. */
export function toLimits({ signal, timeoutMs }: CallOptions): Limits {
  if (timeoutMs === undefined) return { signal };
  if (!(timeoutMs <= maxTimeoutMs)) {
    throw badInput([{ field: "timeoutMs", description: `must be a number of at most ${maxTimeoutMs}` }]);
  }
  return { signal, deadline: performance.now() + timeoutMs };
}

export function toOptions(options: SolveOptions): Options {
  const { engine, timeLimitMs, stallLimitMs, progressIntervalMs, start, ...rest } = options;
  const json = {
    engine: engine && `ENGINE_${engine.toUpperCase()}`,
    timeLimit: duration("timeLimitMs", timeLimitMs),
    stallLimit: duration("stallLimitMs", stallLimitMs),
    progressInterval: duration("progressIntervalMs", progressIntervalMs),
    ...rest,
    roads: undefined,
    signal: undefined,
    timeoutMs: undefined,
  };
  const unitless = ["timeLimit", "stallLimit", "progressInterval"].filter((name) => name in rest);
  if (unitless.length > 0) {
    throw badInput(unitless.map((field) => ({ field, description: `is no option; give ${field}Ms, in milliseconds` })));
  }
  const message = toMessage(OptionsSchema, json, "options");
  if (start) message.start = toMessage(PlanSchema, start, "start");
  return message;
}

function duration(field: string, ms: number | undefined): string | undefined {
  if (ms === undefined) return undefined;
  if (!Number.isFinite(ms)) throw badInput([{ field, description: "must be a finite number of milliseconds" }]);
  return `${(ms / 1000).toFixed(9)}s`;
}
