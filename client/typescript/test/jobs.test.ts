import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";

import { JobState, Status } from "../src/index.js";
import { example, serve } from "./server.js";

const bakery = example("bakery.json");

test("a job is created once, watched, listed, cancelled and deleted", async (t) => {
  const { client } = await serve(t);
  const options = { timeLimitMs: 600_000, chains: 1, idempotencyKey: "monday" };
  const { id } = await client.createJob(bakery, options);
  assert.equal((await client.createJob(bakery, options)).id, id);
  await assert.rejects(client.createJob(bakery, { ...options, seed: 2 }), { code: "ALREADY_EXISTS", reason: "KEY_REUSED" });

  const controller = new AbortController();
  const watching = client.watchJob(id, {
    signal: controller.signal,
    onProgress({ plan }) {
      if (plan) controller.abort();
    },
  });
  await assert.rejects(watching, { code: "CANCELLED" });
  await assert.rejects(client.watchJob(id, { timeoutMs: 200 }), { code: "DEADLINE_EXCEEDED" });
  assert.equal((await client.getJob(id)).state, JobState.RUNNING);

  const listed = [];
  for await (const job of client.listJobs()) listed.push(job.id);
  assert.deepEqual(listed, [id]);
  assert.ok((await client.listJobs({ states: [JobState.FAILED] }).next()).done);

  const job = await client.cancelJob(id);
  assert.deepEqual([job.state, job.result?.status], [JobState.CANCELLED, Status.FEASIBLE]);
  await client.deleteJob(id);
  await assert.rejects(client.watchJob(id), { code: "NOT_FOUND", reason: "NO_SUCH_JOB" });
});

test("a slow watcher gets no reports after its deadline", async (t) => {
  const { client } = await serve(t);
  const { id } = await client.createJob(bakery, { timeLimitMs: 600_000, chains: 1 });
  const timeoutMs = 1000;
  const onProgress = t.mock.fn(() => setTimeout(timeoutMs));
  await assert.rejects(client.watchJob(id, { timeoutMs, onProgress }), { code: "DEADLINE_EXCEEDED" });
  assert.equal(onProgress.mock.callCount(), 1);
});

for (const signal of ["SIGTERM", "SIGKILL"] as const) {
  test(`a watch outlives a restart by ${signal}`, async (t) => {
    const { client, stop, restart } = await serve(t, "--lease", "2s");
    const { id } = await client.createJob(bakery, { timeLimitMs: 3000, chains: 1 });
    let restarted: Promise<unknown> | undefined;
    const job = await client.watchJob(id, {
      onProgress({ plan }) {
        if (plan) restarted ??= stop(signal).then(restart);
      },
    });
    await restarted;
    assert.deepEqual([job.state, job.attempts, job.result?.status], [JobState.COMPLETED, 2, Status.FEASIBLE]);
  });
}

test("without a server a new watch fails, and a new job waits for it", async (t) => {
  const { client, stop, restart } = await serve(t);
  await stop("SIGTERM");
  await assert.rejects(client.watchJob("any"), { code: "UNAVAILABLE" });
  const [job] = await Promise.all([client.createJob(bakery, { iterations: 1000 }), restart()]);
  assert.equal((await client.watchJob(job.id)).state, JobState.COMPLETED);
});
