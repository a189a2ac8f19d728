import { equals } from "@bufbuild/protobuf";

import type { Connection } from "./connection.js";
import { DockrouteError, hasCode } from "./error.js";
import type { Job, WatchJobResponse } from "./gen/dockroute/v1/job_service_pb.js";
import { type Progress, ProgressSchema } from "./gen/dockroute/v1/solve_pb.js";
import { type ProgressOptions, toLimits } from "./options.js";
import { pause } from "./pause.js";

const reconnectMs = 500;

/** Follows a job to its end, over as many connections as that takes. */
export async function watchJob(connection: Connection, id: string, options: ProgressOptions): Promise<Job> {
  const limits = toLimits(options);
  const watch = { reached: false, seen: -1, job: undefined as Job | undefined };
  // What onProgress throws is kept apart, lest it be taken for a broken connection.
  const thrown: unknown[] = [];

  async function report(news: WatchJobResponse, signal: AbortSignal): Promise<void> {
    for (const progress of reportsAfter(watch.seen, news)) {
      // What was buffered still comes after the call has been stopped.
      if (signal.aborted || performance.now() >= (limits.deadline ?? Infinity)) return;
      watch.seen = Math.max(watch.seen, seconds(progress));
      await options.onProgress?.(progress);
    }
  }

  for (;;) {
    try {
      await connection.call(limits, async (rpc) => {
        // Leaving a stream's loop does not cancel its call. Aborting it and reading on does.
        const hangUp = new AbortController();
        const signal = AbortSignal.any([hangUp.signal, ...(rpc.signal ? [rpc.signal] : [])]);
        for await (const news of connection.jobs.watchJob({ id }, { ...rpc, signal })) {
          watch.reached = true;
          if (news.job?.result) watch.job = news.job;
          await report(news, signal).catch((error: unknown) => {
            thrown.push(error);
            hangUp.abort();
          });
        }
        if (!watch.job) throw new DockrouteError("UNAVAILABLE", "the server ended the watch before the job");
      });
    } catch (error) {
      const mayRetry = watch.reached && hasCode(error, "UNAVAILABLE", "RESOURCE_EXHAUSTED");
      if (!mayRetry && !watch.job && thrown.length === 0) throw error;
    }
    if (thrown.length > 0) throw thrown[0];
    if (watch.job) return watch.job;
    await pause(connection, reconnectMs, limits);
  }
}

/** Each connection replays the history, of which only the part after `seen` is new. */
function reportsAfter(seen: number, { history, progress, job }: WatchJobResponse): Progress[] {
  const reports = history.filter((old) => seconds(old) > seen && !(progress && equals(ProgressSchema, old, progress)));
  if (progress) reports.push(progress);
  const last = reports.at(-1);
  if (last && job?.checkpoint) last.plan = job.checkpoint;
  return reports;
}

function seconds({ elapsed }: Progress): number {
  return elapsed ? Number(elapsed.seconds) + elapsed.nanos / 1e9 : 0;
}
