import { create } from "@bufbuild/protobuf";

import { type Options, type Result, ResultSchema, Status, StopReason } from "./gen/dockroute/v1/solve_pb.js";

/** A test keeps it in step with the package's and the server's. */
const version = "0.2.0";
const defaultSeed = 1n;

/** Stands in for the Result of a search that no server has reported on. */
export function unbegunResult({ seed = defaultSeed }: Options): Result {
  return create(ResultSchema, { status: Status.NOT_FOUND, stopReason: StopReason.CANCELLED, seed, version, elapsed: {} });
}
