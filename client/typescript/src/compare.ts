import { create, type MessageInitShape } from "@bufbuild/protobuf";

import type { Connection, Limits } from "./connection.js";
import { type Day, parseDay } from "./day.js";
import { DockrouteError, hasCode } from "./error.js";
import type { Instance } from "./gen/dockroute/v1/instance_pb.js";
import type { Options } from "./gen/dockroute/v1/solve_pb.js";
import {
  type CompareResponse,
  CompareResponseSchema,
  type CompareWithStopRequestSchema,
} from "./gen/dockroute/v1/solver_service_pb.js";
import { type SolveOptions, toLimits, toOptions } from "./options.js";
import { unbegunResult } from "./unbegun.js";

/** How long a stopped comparison waits for its plans. */
const stopWaitMs = 5000;

interface Request {
  instance: Instance;
  options: Options;
}

export async function compare(connection: Connection, day: Day, given: SolveOptions): Promise<CompareResponse> {
  const limits = toLimits(given);
  const options = toOptions(given);
  const parsed = await parseDay(connection, day, limits, given.roads).catch((error: unknown) => {
    if (!hasCode(error, "CANCELLED") || !limits.signal?.aborted) throw error;
  });
  if (!parsed) return unbegunComparison(options);
  const request = { instance: parsed.instance, options };
  const response = await compareWithStop(connection, request, limits).catch((error: unknown) => {
    if (!hasCode(error, "UNIMPLEMENTED")) throw error;
    return connection.call(limits, (rpc) => connection.solver.compare(request, rpc));
  });
  for (const result of [response.exclusive, response.mixed]) result?.warnings.unshift(...parsed.warnings);
  return response;
}

async function compareWithStop(connection: Connection, request: Request, { signal, deadline }: Limits): Promise<CompareResponse> {
  if (signal?.aborted) return unbegunComparison(request.options);
  const hangUp = new AbortController();
  const call = { sent: false, ended: false };
  let timer: NodeJS.Timeout | undefined;
  let release: () => void = () => undefined;
  const released = new Promise<void>((resolve) => (release = resolve));
  const stop = () => {
    // Until the request has gone, there is nothing to lose by hanging up.
    if (!call.sent) hangUp.abort(signal?.reason);
    timer = setTimeout(() => {
      hangUp.abort(signal?.reason);
    }, stopWaitMs);
    release();
  };

  async function* commands(): AsyncGenerator<MessageInitShape<typeof CompareWithStopRequestSchema>> {
    yield { command: { case: "compare", value: request } };
    call.sent = !hangUp.signal.aborted; // Connect asks for a message once it has sent the one before.
    await released;
    if (!call.ended) yield { command: { case: "stop", value: {} } };
  }

  signal?.addEventListener("abort", stop);
  try {
    const limits = { signal: hangUp.signal, deadline };
    const { comparison } = await connection.call(limits, (rpc) => connection.comparisons.compareWithStop(commands(), rpc));
    if (!comparison) throw new DockrouteError("INTERNAL", "the server ended the comparison without its results");
    return comparison;
  } catch (error) {
    if (!hangUp.signal.aborted) throw error;
    if (!call.sent) return unbegunComparison(request.options);
    throw new DockrouteError("CANCELLED", `the server did not send the plans within ${stopWaitMs} ms of the abort`, { cause: signal?.reason });
  } finally {
    signal?.removeEventListener("abort", stop);
    call.ended = true;
    release();
    clearTimeout(timer);
  }
}

function unbegunComparison(options: Options): CompareResponse {
  return create(CompareResponseSchema, { exclusive: unbegunResult(options), mixed: unbegunResult(options) });
}
