import assert from "node:assert/strict";
import { test } from "node:test";

import { type InstanceJson, Status } from "../src/index.js";
import { ViolationKind } from "../src/proto.js";
import { serve } from "./server.js";

/** One van needs two trips to a shop an hour away. The second misses its last window by 5 minutes. */
const day: InstanceJson = {
  timeUnit: "TIME_UNIT_MINUTES",
  dock: {
    location: { x: 0, y: 0 },
    iShape: { width: 3 },
    doors: [{ id: "L", side: "SIDE_LEFT", slot: 1 }, { id: "R", side: "SIDE_RIGHT", slot: 1, maxTrucks: 2 }],
  },
  travel: { speed: 1 },
  fleet: [{ id: "van", count: 1, capacity: 10, maxTrips: 2, reloadTime: 20, shift: { earliest: 360, latest: Infinity }, breakRule: { after: 100, duration: 15 } }],
  origins: [{ id: "mill" }],
  destinations: [
    { id: "shop", location: { x: 60, y: 0 }, maxVisits: 2, pickup: 3, lateCost: 2, timeWindows: [{ earliest: 400, latest: 430 }, { earliest: 540, latest: 570 }] },
  ],
  shipments: [{ id: "flour", origin: "mill", destination: "shop", quantity: 20 }],
};

test("a truck takes an order in two trips, with breaks", async (t) => {
  const { client } = await serve(t);
  const { status, plan } = await client.solve(day, { iterations: 2000 });
  assert.equal(status, Status.FEASIBLE);
  assert.ok(plan);
  assert.deepEqual(plan.routes.map((r) => [r.truck, r.trip, r.breaks.map((b) => b.end - b.start)]), [[1, 1, [15]], [1, 2, [15]]]);
  const stops = plan.routes.flatMap((r) => r.stops);
  assert.deepEqual(stops.flatMap((s) => s.parts.map((p) => [p.id, p.quantity])), [["flour", 10], ["flour", 10]]);
  assert.equal(stops.filter((s) => s.pickup).length, 1);
  assert.deepEqual([stops.map((s) => s.lateness), plan.lateCost], [[0, 5], 10]);

  assert.deepEqual((await client.evaluate(day, plan)).plan, plan);
  for (const part of stops[0]?.parts ?? []) part.quantity = 9;
  assert.deepEqual((await client.evaluate(day, plan)).violations.map((v) => v.kind), [ViolationKind.PARTS]);
});
