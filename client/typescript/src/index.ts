// TypeScript 6 loads no types unasked, and those of this package use Node's.
/// <reference types="node" preserve="true" />

export { Client } from "./client.js";
export type { ClientOptions } from "./connection.js";
export { DockrouteError, type FieldViolation } from "./error.js";
export type { Day } from "./day.js";
export type { CallOptions, DayOptions, ProgressOptions, SolveOptions } from "./options.js";
export type { Search } from "./search.js";

export type { Instance, InstanceJson } from "./gen/dockroute/v1/instance_pb.js";
export { type Job, JobState } from "./gen/dockroute/v1/job_service_pb.js";
export type { Plan } from "./gen/dockroute/v1/plan_pb.js";
export { type Progress, type Result, Status, StopReason } from "./gen/dockroute/v1/solve_pb.js";
