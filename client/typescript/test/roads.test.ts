import assert from "node:assert/strict";
import { test } from "node:test";

import type { InstanceJson } from "../src/index.js";
import { serve } from "./server.js";

/** The way from the dock to the shop is one-way, in the town of tools/with-routers. */
const day: InstanceJson = {
  dock: {
    location: { lat: 10, lng: 20.021 },
    iShape: { width: 3 },
    doors: [{ id: "L", side: "SIDE_LEFT", slot: 1 }, { id: "R", side: "SIDE_RIGHT", slot: 1 }],
  },
  origins: [{ id: "farm" }],
  destinations: [{ id: "shop", location: { lat: 10, lng: 20.024 } }],
  shipments: [{ origin: "farm", destination: "shop", quantity: 1 }],
};

test("every call asks for roads, and leaves the day alone", async (t) => {
  const { client } = await serve(t);
  assert.equal((await client.getRouter()).available, false);
  const { instance } = await client.parseInstance(day);
  const result = await client.solve(instance, { iterations: 100, roads: false });
  const { plan } = result;
  assert.ok(plan);
  const options = { roads: true };
  for (const call of [
    () => client.solve(instance, options),
    () => client.compare(instance, options),
    () => client.createJob(instance, options),
    () => client.validate(instance, options),
    () => client.evaluate(instance, plan, options),
    () => client.diff(instance, plan, plan, options),
    () => client.exportResult(instance, result, "svg", options),
  ]) {
    await assert.rejects(call, { reason: "NO_ROUTER" });
  }
  assert.equal(instance.travel, undefined);
});

const osrm = process.env.TEST_OSRM ?? "";

test("a day is planned on real roads", { skip: !osrm && "needs a real router: see tools/with-routers" }, async (t) => {
  const { client } = await serve(t, "--osrm", osrm);
  assert.equal((await client.getRouter()).name, "OSRM");
  const { plan } = await client.solve(day, { iterations: 100, roads: true });
  const route = plan?.routes[0];
  assert.ok(route?.shape);
  assert.ok(Math.abs(route.distance - 2.2) < 0.02, String(route.distance));
});
