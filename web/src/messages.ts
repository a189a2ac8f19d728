// The API's messages as the server sends them, derived from the types that are generated from the schema.
import type * as pb from "../../client/typescript/src/proto";

/** The fields that may be "Infinity". The server sends no other number that is not finite. */
type Unlimited = "capacity" | "dueTime" | "latest" | "values" | "maxDistance" | "maxDuration" | "extraCapacities";

/** The fields that the server leaves out of a plan whose day has no rules of fleets and stops, and those that work saved by an earlier release lacks. */
type Omitted = "parts" | "pickup" | "lateness" | "truck" | "trip" | "breaks" | "lateCost" | "warningDetails";

/** The fields that come even as zeros: those that message M cannot be without. */
type Always<M, J> = { [K in keyof J & keyof M]: undefined extends M[K] ? never : K extends Omitted ? never : K }[keyof J & keyof M];

type Field<M, J, K extends keyof J> = Value<K extends keyof M ? NonNullable<M[K]> : never, NonNullable<J[K]>, K>;

type Value<M, J, K> =
  [J] extends [(infer Item)[]] ? Value<M extends (infer Own)[] ? Own : never, Item, K>[]
  : [M] extends [never] ? J
  : [J] extends [object] ? (M extends { $typeName: string } ? Sent<M, J> : J)
  : [M] extends [number] ? (number extends J ? number | (K extends Unlimited ? "Infinity" : never) : J)
  : J;

/** The generated JSON form J of message M, which allows all that a reader must accept, narrowed to what the server writes. */
type Sent<M, J> = { [K in Always<M, J>]: Field<M, J, K> } & { [K in Exclude<keyof J, Always<M, J>>]?: Field<M, J, K> };

/** T, known to have these fields. */
type With<T, K extends keyof T> = T & { [Key in K]-?: NonNullable<T[Key]> };

/** T as the page makes it, of which only these fields are sure. */
type Only<T, K extends keyof T> = Pick<T, K> & Partial<T>;

export type Location = Sent<pb.Location, pb.LocationJson>;
export type Door = Sent<pb.Door, pb.DoorJson>;
export type Origin = Sent<pb.Origin, pb.OriginJson>;
export type Destination = Sent<pb.Destination, pb.DestinationJson>;
export type Shipment = Sent<pb.Shipment, pb.ShipmentJson>;
export type Matrix = Sent<pb.Matrix, pb.MatrixJson>;
export type Window = Sent<pb.TimeWindow, pb.TimeWindowJson>;
export type Instance = With<Omit<Sent<pb.Instance, pb.InstanceJson>, "travel">, "dock"> & { travel?: Partial<Sent<pb.Travel, pb.TravelJson>> };
export type Place = Pick<Origin & Destination, "id" | "name" | "address">;

export type Stop = Only<Sent<pb.Stop, pb.StopJson>, "destination">;
export type Route = Only<Omit<Sent<pb.Route, pb.RouteJson>, "stops">, "id" | "door" | "vehicle" | "load"> & { stops: Stop[] };
export type Plan = Sent<pb.Plan, pb.PlanJson>;
export type Violation = Sent<pb.Violation, pb.ViolationJson>;
export type Change = Sent<pb.Change, pb.ChangeJson>;
export type Mentions = Sent<pb.Mentions, pb.MentionsJson>;
export type WarningDetail = Sent<pb.WarningDetail, pb.WarningDetailJson>;
export type Progress = Sent<pb.Progress, pb.ProgressJson>;
export type Job = Sent<pb.Job, pb.JobJson>;
export type Result = Only<Sent<pb.Result, pb.ResultJson>, "status" | "violations" | "warnings">;

export type Router = Sent<pb.GetRouterResponse, pb.GetRouterResponseJson>;
export type Listed = Sent<pb.ListJobsResponse, pb.ListJobsResponseJson>;
export type News = Sent<pb.WatchJobResponse, pb.WatchJobResponseJson>;
export type Verdict = Sent<pb.ValidateResponse, pb.ValidateResponseJson>;
export type Evaluation = With<Sent<pb.EvaluateResponse, pb.EvaluateResponseJson>, "plan">;
export type Comparison = With<Sent<pb.CompareResponse, pb.CompareResponseJson>, "exclusive" | "mixed">;
export type Parsed = Sent<pb.ParseInstanceResponse, pb.ParseInstanceResponseJson> & { instance: Instance };
export type Exported = With<Sent<pb.ExportResultResponse, pb.ExportResultResponseJson>, "file">;
export type Created = With<Sent<pb.CreateJobResponse, pb.CreateJobResponseJson>, "job">;
export type Opened = Sent<pb.GetJobResponse, pb.GetJobResponseJson> & { instance: Instance };

/** A google.rpc.BadRequest.FieldViolation, which is not in the schema. */
export interface Problem { field: string; description: string }

export const seconds = (duration?: string): number => parseFloat(duration ?? "0");

export const usable = (r: Result): boolean => r.status === "STATUS_FEASIBLE" || r.status === "STATUS_OPTIMAL";

/** "running" for JOB_STATE_RUNNING. */
export const lastWord = (name: string): string => name.slice(name.lastIndexOf("_") + 1).toLowerCase();
