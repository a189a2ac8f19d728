import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { promisify } from "node:util";

import { fromJsonString } from "@bufbuild/protobuf";

import { type Client, DockrouteError, type Plan, Status, StopReason } from "../src/index.js";
import { ResultSchema } from "../src/proto.js";
import { binary, example, serve } from "./server.js";

const run = promisify(execFile);
const bakery = example("bakery.json");
const regional = example("regional.json");
const endless = { timeLimitMs: 600_000, progressIntervalMs: 10 };
const impatient = ["--cores", "1", "--max-wait", "3s"];

/** An impatient server refuses this solve while another holds its core. */
async function assertCoresFree(client: Client): Promise<void> {
  assert.equal((await client.solve(bakery, { iterations: 1000 })).stopReason, StopReason.ITERATIONS);
}

test("a seed gives the plan that the command gives", async (t) => {
  const { client } = await serve(t);
  const flags = "--seed 7 --iterations 20000 --chains 2 --format json".split(" ");
  const expected = fromJsonString(ResultSchema, (await run(binary, ["solve", regional, ...flags])).stdout);
  const result = await client.solve(regional, { seed: 7, iterations: 20_000, chains: 2 });
  assert.equal(result.status, Status.FEASIBLE);
  assert.deepEqual(result.plan, expected.plan);
});

test("an abort keeps the best plan and frees the cores", async (t) => {
  const { client } = await serve(t, ...impatient);
  const controller = new AbortController();
  let seen: Plan | undefined;
  const result = await client.solve(bakery, {
    ...endless,
    seed: 2n ** 63n,
    signal: controller.signal,
    onProgress({ plan }) {
      assert.ok(!controller.signal.aborted);
      if ((seen = plan)) controller.abort();
    },
  });
  assert.deepEqual([result.status, result.stopReason, result.seed], [Status.FEASIBLE, StopReason.CANCELLED, 2n ** 63n]);
  assert.ok(result.plan && seen && result.plan.totalCost <= seen.totalCost);
  assert.ok((await client.evaluate(bakery, result.plan)).feasible);
  await assertCoresFree(client);
});

test("leaving the loop keeps the best plan and frees the cores", async (t) => {
  const { client } = await serve(t, ...impatient);
  const search = client.search(bakery, endless);
  for await (const { plan } of search) {
    if (!plan) continue;
    await assert.rejects(assertCoresFree(client), { code: "RESOURCE_EXHAUSTED", reason: "WAIT_EXCEEDED" });
    break;
  }
  const result = await search.result;
  assert.deepEqual([result.status, result.stopReason], [Status.FEASIBLE, StopReason.CANCELLED]);
  assert.ok(result.plan && (await client.evaluate(bakery, result.plan)).feasible);
  await assertCoresFree(client);
});

test("a callback that throws ends the solve", async (t) => {
  const { client } = await serve(t, ...impatient);
  const error = new Error("mine");
  await assert.rejects(client.solve(bakery, { ...endless, onProgress: () => Promise.reject(error) }), error);
  await assertCoresFree(client);
});

test("an abort before the start finds no plan", async (t) => {
  const { client } = await serve(t);
  const result = await client.solve(bakery, { signal: AbortSignal.abort() });
  assert.deepEqual([result.status, result.stopReason], [Status.NOT_FOUND, StopReason.CANCELLED]);
  const { version } = JSON.parse(await readFile("package.json", "utf8")) as { version: string };
  assert.deepEqual([result.seed, result.version], [1n, version]);
  assert.equal((await run(binary, ["version"])).stdout, `dockroute ${version}\n`);
});

test("a solve that is stopped while queued has its seed", async (t) => {
  const { client } = await serve(t, "--cores", "1");
  for await (const { queued } of client.search(bakery, endless)) {
    if (queued) continue;
    const search = client.search(bakery, { seed: 7 });
    for await (const progress of search) if (progress.queued) break;
    const { status, seed } = await search.result;
    assert.deepEqual([status, seed], [Status.NOT_FOUND, 7n]);
    break;
  }
});

test("a late reader gets one report, with the latest plan", async (t) => {
  const { client } = await serve(t);
  const search = client.search(bakery, { timeLimitMs: 500, progressIntervalMs: 5 });
  assert.equal((await search.result).stopReason, StopReason.TIME_LIMIT);
  const reports = [];
  for await (const progress of search) reports.push(progress);
  assert.equal(reports.length, 1);
  assert.ok(reports[0]?.plan);
  assert.equal(reports[0].plan.totalCost, reports[0].bestCost);
});

test("a deadline is no error", async (t) => {
  const { client } = await serve(t);
  const result = await client.solve(bakery, { ...endless, timeoutMs: 1500 });
  assert.deepEqual([result.status, result.stopReason], [Status.FEASIBLE, StopReason.DEADLINE]);
});

test("the error of a server that dies carries the last plan", async (t) => {
  const { client, stop } = await serve(t);
  const solving = client.solve(bakery, { ...endless, onProgress: ({ plan }) => plan && stop("SIGKILL") });
  const error = await solving.catch((thrown: unknown) => thrown);
  assert.ok(error instanceof DockrouteError);
  assert.deepEqual([error.code, error.result?.status], ["UNAVAILABLE", Status.FEASIBLE]);
});

test("closing fails running and later calls", async (t) => {
  const { client } = await serve(t);
  const onProgress = () => {
    client.close();
  };
  await assert.rejects(client.solve(bakery, { ...endless, onProgress }), { code: "CANCELLED" });
  await assert.rejects(client.validate(bakery), { code: "CANCELLED" });
});

test("a program exits without closing its client", async (t) => {
  const { address } = await serve(t);
  const program = `
    const [module, address, day] = process.argv.slice(1);
    const client = new (await import(module)).Client(address);
    const options = { timeLimitMs: 600000, timeoutMs: 600000, chains: 1 };
    for await (const progress of client.search(day, options)) if (progress.plan) break;
    await client.compare(day, { ...options, signal: AbortSignal.timeout(200) });
    await client.compare(day, { iterations: 100, timeoutMs: 600000 });
    if (process.getActiveResourcesInfo().includes("Timeout")) throw new Error("a timer holds the process");
    const { id } = await client.createJob(day, options);
    const onProgress = () => Promise.reject("done");
    console.log(await client.watchJob(id, { timeoutMs: 600000, onProgress }).catch(String));`;
  const args = ["--input-type=module", "-e", program, import.meta.resolve("../src/index.js"), address, bakery];
  assert.equal((await run(process.execPath, args, { timeout: 20_000 })).stdout, "done\n");
});
