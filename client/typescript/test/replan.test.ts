import assert from "node:assert/strict";
import { test } from "node:test";

import type { InstanceJson } from "../src/index.js";
import { ChangeKind, type DoorModeJson, type PlanJson } from "../src/proto.js";
import { serve } from "./server.js";

const start: PlanJson = {
  unloadings: [{ origin: "dairy", door: "in", start: 240 }],
  routes: [{ id: "north", door: "A", loadStart: 300, stops: [{ destination: "shop" }] }],
};

const day = (mode: DoorModeJson, readyTime = 240): InstanceJson => ({
  timeUnit: "TIME_UNIT_MINUTES",
  dock: {
    location: { x: 0, y: 0 },
    doors: [{ id: "in", mode: "DOOR_MODE_INBOUND" }, { id: "A", mode }, { id: "B", mode: "DOOR_MODE_OUTBOUND" }],
    matrix: { rows: [0, 1, 2].map(() => ({ values: [0, 2, 2] })) },
    timetable: { unloading: { fixed: 10 }, loading: { fixed: 10 } },
  },
  origins: [{ id: "dairy", readyTime }],
  destinations: [{ id: "shop", location: { x: 3, y: 4 }, timeWindow: { latest: 400 } }],
  shipments: [{ origin: "dairy", destination: "shop", quantity: 1 }],
  travel: { speed: 1 },
});

test("a closed door moves its route, and diff says the same", async (t) => {
  const { client } = await serve(t);
  const closed = day("DOOR_MODE_CLOSED");
  const { plan, changes, changeCost, startCost } = await client.solve(closed, { start, replan: true, now: 270, iterations: 2000 });
  assert.deepEqual(changes.map((c) => [c.kind, c.subject, c.before, c.after]), [[ChangeKind.ROUTE_DOOR, "north", "A", "B"]]);
  assert.deepEqual([changeCost, startCost], [6, 12]);
  assert.ok(plan);
  assert.deepEqual((await client.diff(closed, start, plan)).changes, changes);
});

test("a late truck is blamed", async (t) => {
  const { client } = await serve(t);
  const { delays, changeCost } = await client.solve(day("DOOR_MODE_OUTBOUND", 390), { start, changeCost: 0, now: 330, iterations: 2000 });
  assert.equal(changeCost, 0);
  assert.deepEqual(delays.map((d) => [d.destination, d.route, d.lateness, d.origin]), [["shop", "north", 15, "dairy"]]);
});

test("now needs a start", async (t) => {
  const { client } = await serve(t);
  await assert.rejects(client.solve(day("DOOR_MODE_OUTBOUND"), { now: 0 }), /options\.now/);
});
