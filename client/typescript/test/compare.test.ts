import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http2";
import type { AddressInfo } from "node:net";
import { test, type TestContext } from "node:test";

import type { ConnectRouter, HandlerContext, ServiceImpl } from "@connectrpc/connect";
import { connectNodeAdapter } from "@connectrpc/connect-node";

import { Client, Status, StopReason } from "../src/index.js";
import { ComparisonService, SolverService } from "../src/proto.js";
import { example, serve } from "./server.js";

const bakery = example("bakery.json");
const endless = { timeLimitMs: 600_000, seed: 7 };

/** Serves only these methods. With `compare` alone, it is a released server. */
async function fake(t: TestContext, methods: Partial<ServiceImpl<typeof SolverService> & ServiceImpl<typeof ComparisonService>>): Promise<Client> {
  const routes = (router: ConnectRouter) => router.service(SolverService, methods).service(ComparisonService, methods);
  const server = createServer(connectNodeAdapter({ routes }));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const client = new Client(`127.0.0.1:${(server.address() as AddressInfo).port}`);
  t.after(() => {
    client.close();
    server.close();
  });
  return client;
}

/** A handler that aborts its caller's signal, and never answers. */
function silent(controller: AbortController) {
  return async (_request: unknown, { signal }: HandlerContext) => {
    controller.abort();
    await once(signal, "abort");
    return {};
  };
}

test("an aborted comparison keeps its plans and frees the cores", async (t) => {
  const { client } = await serve(t, "--cores", "1");
  // Nothing tells when a comparison has a plan, so each try waits twice as long.
  for (let waitMs = 100; ; waitMs *= 2) {
    const { exclusive, mixed } = await client.compare(bakery, { ...endless, signal: AbortSignal.timeout(waitMs) });
    assert.equal(exclusive?.stopReason, StopReason.CANCELLED);
    if (exclusive.status !== Status.FEASIBLE) continue;
    assert.ok(mixed?.plan && (await client.evaluate(bakery, mixed.plan)).feasible);
    break;
  }
  assert.equal((await client.compare(bakery, { iterations: 3000 })).mixed?.stopReason, StopReason.ITERATIONS);
});

test("a comparison aborted before its search has no plans", async (t) => {
  const { client } = await serve(t, "--cores", "1");
  const { instance } = await client.parseInstance(bakery);
  for await (const { queued } of client.search(bakery, endless)) {
    if (queued) continue;
    for (const day of [bakery, instance]) {
      for (const signal of [AbortSignal.abort(), AbortSignal.timeout(300)]) {
        const { mixed } = await client.compare(day, { ...endless, signal });
        assert.deepEqual([mixed?.stopReason, mixed?.iterations, mixed?.seed], [StopReason.CANCELLED, 0n, 7n]);
      }
    }
    break;
  }
});

test("a comparison finishes before its deadline", async (t) => {
  const { client } = await serve(t);
  const { mixed } = await client.compare(bakery, { ...endless, timeoutMs: 2000 });
  assert.deepEqual([mixed?.status, mixed?.stopReason], [Status.FEASIBLE, StopReason.DEADLINE]);
});

test("a comparison fails for bad input, and for a server that is gone", async (t) => {
  const { client, stop } = await serve(t);
  await assert.rejects(client.compare(bakery, { chains: 999 }), { code: "INVALID_ARGUMENT", message: /options.chains/ });
  await stop("SIGKILL");
  await assert.rejects(client.compare({}), { code: "UNAVAILABLE" });
});

test("a server that ignores the stop is hung up on", async (t) => {
  const controller = new AbortController();
  const client = await fake(t, {
    async compareWithStop(commands, context) {
      await commands[Symbol.asyncIterator]().next();
      return silent(controller)(commands, context);
    },
  });
  await assert.rejects(client.compare({}, { signal: controller.signal }), { code: "CANCELLED", message: /did not send/ });
});

test("a released server gets the unary call", async (t) => {
  const client = await fake(t, { compare: () => ({ saving: 3 }) });
  assert.equal((await client.compare({})).saving, 3);
  const controller = new AbortController();
  const stuck = await fake(t, { compare: silent(controller) });
  await assert.rejects(stuck.compare({}, { signal: controller.signal }), { code: "CANCELLED" });
});
