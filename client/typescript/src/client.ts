import { randomUUID } from "node:crypto";

import { create } from "@bufbuild/protobuf";

import { compare } from "./compare.js";
import { type ClientOptions, Connection } from "./connection.js";
import { type Day, parseDay, type ParsedDay } from "./day.js";
import { DockrouteError, hasCode } from "./error.js";
import type { Instance } from "./gen/dockroute/v1/instance_pb.js";
import type { Job, JobState } from "./gen/dockroute/v1/job_service_pb.js";
import { type Plan, type PlanJson, PlanSchema } from "./gen/dockroute/v1/plan_pb.js";
import { type Result, type ResultJson, ResultSchema } from "./gen/dockroute/v1/solve_pb.js";
import {
  type CompareResponse,
  type EvaluateResponse,
  type File,
  type GetRouterResponse,
  GetRouterResponseSchema,
  type ValidateResponse,
} from "./gen/dockroute/v1/solver_service_pb.js";
import { toMessage } from "./json.js";
import { type CallOptions, type DayOptions, type ProgressOptions, type SolveOptions, toLimits, toOptions } from "./options.js";
import { pause } from "./pause.js";
import { type Search, startSearch } from "./search.js";
import { watchJob } from "./watch.js";

/** Calls a dockroute server. Calls may overlap, and each fails with a DockrouteError. */
export class Client {
  readonly #connection: Connection;

  /** `address` is HOST:PORT. The first call connects, so a server that is not there shows then, as `UNAVAILABLE`. */
  constructor(address = "127.0.0.1:50051", options: ClientOptions = {}) {
    this.#connection = new Connection(address, options);
  }

  /**
   * Plans a day. Check the result's status before you use its plan.
   *
   * Stopping is no error: an abort gives the last plan streamed. A slow `onProgress` gets
   * fewer reports, misses no latest plan and does not slow the search.
   */
  async solve(day: Day, { onProgress, ...options }: SolveOptions & ProgressOptions = {}): Promise<Result> {
    const search = this.search(day, options);
    for await (const progress of search) await onProgress?.(progress);
    return search.result;
  }

  /** Starts a solve whose progress is read with `for await`. */
  search(day: Day, options: SolveOptions = {}): Search {
    return startSearch(this.#connection, day, options);
  }

  /** Turns a day into a message, so that its files are read once or it can be changed. */
  async parseInstance(day: Day, options: DayOptions = {}): Promise<ParsedDay> {
    return parseDay(this.#connection, day, toLimits(options), options.roads);
  }

  /** Gives warnings, and any simple proofs that the day is impossible. */
  async validate(day: Day, options: DayOptions = {}): Promise<ValidateResponse> {
    const limits = toLimits(options);
    const { instance, warnings, notes, columns } = await parseDay(this.#connection, day, limits, options.roads);
    const response = await this.#connection.call(limits, (rpc) => this.#solver.validate({ instance }, rpc));
    return { ...response, notes, columns, warnings: [...warnings, ...response.warnings] };
  }

  /** Costs a plan anew and checks it against every rule. */
  async evaluate(day: Day, plan: Plan | PlanJson, options: DayOptions = {}): Promise<EvaluateResponse> {
    return await this.#evaluate(day, { plan: toMessage(PlanSchema, plan, "plan") }, options);
  }

  /** Evaluates the plan `after`, and says how it differs from `before`, which may be stale. */
  async diff(day: Day, before: Plan | PlanJson, after: Plan | PlanJson, options: DayOptions = {}): Promise<EvaluateResponse> {
    return await this.#evaluate(day, { start: toMessage(PlanSchema, before, "before"), plan: toMessage(PlanSchema, after, "after") }, options);
  }

  async #evaluate(day: Day, plans: { plan: Plan; start?: Plan }, options: DayOptions): Promise<EvaluateResponse> {
    const limits = toLimits(options);
    const { instance, warnings } = await parseDay(this.#connection, day, limits, options.roads);
    const request = { instance, ...plans };
    const response = await this.#connection.call(limits, (rpc) => this.#solver.evaluate(request, rpc));
    return { ...response, warnings: [...warnings, ...response.warnings] };
  }

  /**
   * Solves a day in both service modes. An abort gives the plans so far. It fails with `CANCELLED`
   * only if they do not come: within 5 seconds, or from a server too old to send them.
   */
  compare(day: Day, options: SolveOptions = {}): Promise<CompareResponse> {
    return compare(this.#connection, day, options);
  }

  /** Gives a result as the name and bytes of a file, such as the sheets for the floor. */
  async exportResult(
    day: Day,
    result: Result | ResultJson,
    format: "text" | "json" | "csv" | "xlsx" | "html" | "svg" | "geojson" | "sol",
    options: DayOptions = {},
  ): Promise<File> {
    const limits = toLimits(options);
    const { instance } = await parseDay(this.#connection, day, limits, options.roads);
    const request = { instance, result: toMessage(ResultSchema, result, "result"), format };
    return required((await this.#connection.call(limits, (rpc) => this.#solver.exportResult(request, rpc))).file);
  }

  /** Says whether the server has a router, which a call asks for with `roads`. A server too old to say has none. */
  async getRouter(options: CallOptions = {}): Promise<GetRouterResponse> {
    try {
      return await this.#connection.call(toLimits(options), (rpc) => this.#connection.roads.getRouter({}, rpc));
    } catch (error) {
      if (hasCode(error, "UNIMPLEMENTED")) return create(GetRouterResponseSchema);
      throw error;
    }
  }

  /**
   * Stores a solve on the server, and resolves once it is on disk. While a job with the idempotency key
   * is kept, the same request gets that job again. The default key is random, which makes retries here safe.
   */
  async createJob(
    day: Day,
    { idempotencyKey = "", ...options }: SolveOptions & { idempotencyKey?: string | undefined } = {},
  ): Promise<Job> {
    const limits = toLimits(options);
    const settled = { options: toOptions(options), idempotencyKey: idempotencyKey || randomUUID() };
    let instance: Instance | undefined;
    for (let waitMs = 200; ; waitMs *= 2) {
      try {
        if (!instance) {
          const parsed = await parseDay(this.#connection, day, limits, options.roads);
          instance = parsed.instance;
          settled.options.warnings = [...parsed.warnings, ...settled.options.warnings];
        }
        const request = { instance, ...settled };
        return required((await this.#connection.call(limits, (rpc) => this.#jobs.createJob(request, rpc))).job);
      } catch (error) {
        // A server too old to keep warnings refuses the options as a whole.
        const tooOld = error instanceof DockrouteError && error.fieldViolations.some(({ field }) => field === "options");
        if (tooOld && settled.options.warnings.length > 0) settled.options.warnings = [];
        else if (!hasCode(error, "UNAVAILABLE") || waitMs > 2000) throw error;
      }
      await pause(this.#connection, waitMs, limits);
    }
  }

  /** Gives a job with its result or, until it has ended, its last checkpoint. */
  async getJob(id: string, options: CallOptions = {}): Promise<Job> {
    return required((await this.#connection.call(toLimits(options), (rpc) => this.#jobs.getJob({ id }, rpc))).job);
  }

  /** Gives the day that a job solves. */
  async getJobInstance(id: string, options: CallOptions = {}): Promise<Instance> {
    const request = { id, includeInstance: true };
    return required((await this.#connection.call(toLimits(options), (rpc) => this.#jobs.getJob(request, rpc))).instance);
  }

  /** Yields the jobs in any of the states, by default all, newest first and without their plans. */
  async *listJobs(options: CallOptions & { states?: readonly JobState[] | undefined } = {}): AsyncGenerator<Job, void> {
    const limits = toLimits(options);
    const request = { states: [...(options.states ?? [])], pageSize: 1000, pageToken: "" };
    do {
      const page = await this.#connection.call(limits, (rpc) => this.#jobs.listJobs(request, rpc));
      yield* page.jobs;
      request.pageToken = page.nextPageToken;
    } while (request.pageToken);
  }

  /**
   * Follows a job, and gives it once it has ended. `onProgress` gets its thinned history, then its reports.
   * Once it has reached the server, it reconnects for as long as it takes. An abort leaves the job running.
   */
  watchJob(id: string, options: ProgressOptions = {}): Promise<Job> {
    return watchJob(this.#connection, id, options);
  }

  /** Ends a job, and gives it with its best plan. */
  async cancelJob(id: string, options: CallOptions = {}): Promise<Job> {
    return required((await this.#connection.call(toLimits(options), (rpc) => this.#jobs.cancelJob({ id }, rpc))).job);
  }

  /** Removes a job that has ended. */
  async deleteJob(id: string, options: CallOptions = {}): Promise<void> {
    await this.#connection.call(toLimits(options), (rpc) => this.#jobs.deleteJob({ id }, rpc));
  }

  /** Ends the connection; running and later calls fail with `CANCELLED`. A program can exit without it. */
  close(): void {
    this.#connection.close();
  }

  get #solver() {
    return this.#connection.solver;
  }

  get #jobs() {
    return this.#connection.jobs;
  }
}

function required<T>(field: T | undefined): T {
  if (field === undefined) throw new DockrouteError("INTERNAL", "the server's answer is empty");
  return field;
}
